/** The exponential of a small matrix, by scaling and squaring. Matrices are stored by rows. */

/** Three terms of the series serve for a matrix of this norm. */
const SMALL_NORM = 2 ** -8;

function squared(matrix: Float64Array, size: number): Float64Array {
  const square = new Float64Array(matrix.length);
  for (let i = 0; i < size; i++)
    for (let k = 0; k < size; k++)
      for (let j = 0; j < size; j++) square[i * size + j] += matrix[i * size + k] * matrix[k * size + j];
  return square;
}

/** exp(matrix) times the vector. */
export function propagated(matrix: Float64Array, vector: readonly number[]): number[] {
  const size = vector.length;
  const norm = matrix.reduce((sum, entry) => sum + Math.abs(entry), 0);
  const halvings = Math.max(0, Math.ceil(Math.log2(norm / SMALL_NORM)));
  const scale = 2 ** -halvings;
  let power = squared(matrix, size);
  power = power.map((entry, k) => +(k % (size + 1) === 0) + scale * (matrix[k] + (scale * entry) / 2));
  for (let k = 0; k < halvings; k++) power = squared(power, size);
  return vector.map((_, i) => vector.reduce((sum, entry, j) => sum + power[i * size + j] * entry, 0));
}
