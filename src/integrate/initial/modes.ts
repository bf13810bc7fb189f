import { BandMatrix } from '../core/band.js';
import { Lu } from '../core/lu.js';
import { ShiftedLu } from '../core/shifted-lu.js';
import type { Plan } from '../core/plan.js';

/** A real eigenvalue, or a conjugate pair. */
export interface Mode {
  readonly real: number;
  readonly imaginary: number;
}

/** A stage's coefficients C in a real basis of eigenvectors, one for a real mode and two for a pair. */
export interface Modes {
  readonly modes: readonly Mode[];
  /** By rows: from the stage's points to the basis. A pair's rows are divided by its eigenvalue. */
  readonly into: Float64Array;
  /** By rows: from the basis to the points. */
  readonly back: Float64Array;
}

/** The eigenvectors of a larger block are too near to dependent to be worth seeking. */
const MOST_MODES = 24;
/** How well the modes must give back C. The iteration gains at most as many digits at a time as this leaves. */
const ACCURACY = 1e-7;
const MOST_ITERATIONS = 100;

function inverseColumns(lu: Lu, count: number, spacing: number): Float64Array[] {
  return Array.from({ length: count }, (_, j) => {
    const column = new Float64Array(lu.size);
    column[j * spacing] = 1;
    lu.solve(column);
    return column;
  });
}

/**
 * One more eigenvalue, by Newton's method on det(z - C) with the known ones divided out. The logarithmic derivative of
 * that determinant is the trace of (z - C)^-1, whose longest column tends to the eigenvector.
 * The vector has the two parts of each entry side by side.
 */
function nextEigenvalue(matrix: BandMatrix, known: readonly Mode[]): Mode & { vector: Float64Array } {
  const scale = Math.hypot(...matrix.entries) / matrix.size;
  let [real, imaginary] = [0.6 * scale, 0.8 * scale];
  let columns: Float64Array[] = [];
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const lu = new ShiftedLu(matrix, real, imaginary || Number.MIN_VALUE);
    lu.fill(matrix, 1);
    if (!lu.factor()) break;
    columns = inverseColumns(lu, matrix.size, 2);
    let [u, v] = [0, 1].map((part) => columns.reduce((sum, column, j) => sum + column[2 * j + part], 0));
    for (const mode of known) {
      for (const sign of mode.imaginary === 0 ? [1] : [1, -1]) {
        const [a, b] = [real - mode.real, imaginary - sign * mode.imaginary];
        [u, v] = [u - a / (a * a + b * b), v + b / (a * a + b * b)];
      }
    }
    [real, imaginary] = [real - u / (u * u + v * v), imaginary + v / (u * u + v * v)];
    if (Math.hypot(u, v) * scale > 1e13) break;
  }
  const vector = columns.reduce(
    (best, column) => (Math.hypot(...column) > Math.hypot(...best) ? column : best),
    new Float64Array(2 * matrix.size),
  );
  return { real, imaginary: Math.abs(imaginary) < ACCURACY * scale ? 0 : imaginary, vector };
}

function diagonalise(matrix: BandMatrix, points: number): Modes | null {
  const { size } = matrix;
  const modes: Mode[] = [];
  const basis: Float64Array[] = [];
  /** C times each vector of the basis, as the modes have it. */
  const images: Float64Array[] = [];
  while (basis.length < size) {
    const { real, imaginary, vector } = nextEigenvalue(matrix, modes);
    const length = Math.hypot(...vector);
    const [x, y] = [0, 1].map((part) => new Float64Array(size).map((_, i) => vector[2 * i + part] / length));
    const vectors = imaginary !== 0 ? [x, y] : [Math.hypot(...x) > Math.hypot(...y) ? x : y];
    modes.push({ real, imaginary });
    basis.push(...vectors);
    images.push(vectors[0].map((entry, i) => real * entry - imaginary * y[i]));
    if (imaginary !== 0) images.push(y.map((entry, i) => real * entry + imaginary * x[i]));
  }
  const inverseOf = (columns: readonly Float64Array[]): Float64Array[] | null => {
    const lu = new Lu(size);
    lu.entries.forEach((_, k) => (lu.entries[k] = columns[k % size][Math.floor(k / size)]));
    return columns.length === size && lu.factor() ? inverseColumns(lu, size, 1) : null;
  };
  const paired = modes.flatMap(({ imaginary }) => (imaginary === 0 ? [false] : [true, true]));
  const inverse = inverseOf(basis);
  const into = inverseOf(basis.map((vector, k) => (paired[k] ? images[k] : vector)));
  if (!inverse || !into) return null;
  const misses = matrix.entries.map((entry, k) =>
    images.reduce((miss, image, m) => miss - image[Math.floor(k / size)] * inverse[k % size][m], entry),
  );
  const condition = Math.hypot(...inverse.map((column) => Math.hypot(...column)));
  if (!(Math.hypot(...misses) <= ACCURACY * Math.hypot(...matrix.entries) && condition < 1 / ACCURACY))
    return null;
  return {
    modes,
    into: new Float64Array(size * points).map((_, k) => into[k % points][Math.floor(k / points)]),
    back: new Float64Array(points * size).map((_, k) => basis[k % size][Math.floor(k / size)]),
  };
}

/**
 * With g, the stage's matrix is 1 - zA - z^2 B for z = hJ. Taking z times an unknown as a further one makes that
 * 1 - zC, for the companion matrix C = [A B; 1 0]; and so on for higher derivatives.
 */
function companion(plan: Plan, stage: readonly number[], coupling: Float64Array): BandMatrix {
  const rates = plan.depth - 1;
  const terms = Array.from({ length: rates }, (_, rate) =>
    stage.flatMap((point, local) => (rate < plan.rates[point] ? [{ local, rate }] : [])),
  ).flat();
  const matrix = new BandMatrix(terms.length);
  terms.forEach((row, i) =>
    terms.forEach(({ local, rate }, j) => {
      matrix.entries[i * terms.length + j] =
        row.rate === 0
          ? coupling[(row.local * stage.length + local) * rates + rate]
          : Number(local === row.local && rate === row.rate - 1);
    }),
  );
  return matrix;
}

const found = new WeakMap<readonly number[], Modes | null>();

/** The modes of a stage of a first-order method. Null if it has too few, as when an eigenvalue is repeated. */
export function modesOf(plan: Plan, stage: readonly number[], coupling: Float64Array): Modes | null {
  if (!found.has(stage)) {
    const matrix = companion(plan, stage, coupling);
    found.set(stage, matrix.size <= MOST_MODES ? diagonalise(matrix, stage.length) : null);
  }
  return found.get(stage) ?? null;
}
