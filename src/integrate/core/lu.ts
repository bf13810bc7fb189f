import { BandMatrix } from './band.js';

/**
 * Partial pivoting, on the entry at `corner`, the `below` rows under it, which are `stride` apart, and the `right`
 * columns beside it. Gives how far down the pivot was, or -1 if it is zero or not finite.
 */
export function raisePivot(
  entries: Float64Array,
  corner: number,
  stride: number,
  below: number,
  right: number,
): number {
  let pivot = 0;
  let largest = Math.abs(entries[corner]);
  for (let i = 1; i <= below; i++) {
    const candidate = Math.abs(entries[corner + i * stride]);
    if (candidate > largest) {
      largest = candidate;
      pivot = i;
    }
  }
  if (!(largest > 0 && largest < Infinity)) return -1;
  if (pivot > 0) {
    for (let j = 0, other = corner + pivot * stride; j <= right; j++) {
      const entry = entries[corner + j];
      entries[corner + j] = entries[other + j];
      entries[other + j] = entry;
    }
  }
  return pivot;
}

/** One step of Gaussian elimination, with the arguments and result of `raisePivot`. The multipliers take the place of what they clear. */
export function eliminate(
  entries: Float64Array,
  corner: number,
  stride: number,
  below: number,
  right: number,
): number {
  const pivot = raisePivot(entries, corner, stride, below, right);
  if (pivot < 0) return pivot;
  let end = right;
  while (entries[corner + end] === 0) end--;
  const inverse = 1 / entries[corner];
  for (let i = 1, row = corner + stride; i <= below; i++, row += stride) {
    const multiplier = (entries[row] *= inverse);
    if (multiplier !== 0) for (let j = 1; j <= end; j++) entries[row + j] -= multiplier * entries[corner + j];
  }
  return pivot;
}

/** A factorisation in place: fill the entries, then call `factor`. It stops at each row's and column's last non-zero entry. */
export class Lu extends BandMatrix {
  private readonly pivots: Int32Array;
  private readonly rowEnds: Int32Array;
  private readonly columnEnds: Int32Array;

  /** Exchanges of rows widen the upper band by the lower. That room must be filled with zeros. */
  constructor(size: number, lower = size, upper = size) {
    super(size, lower, lower + upper);
    this.pivots = new Int32Array(size);
    this.rowEnds = new Int32Array(size);
    this.columnEnds = new Int32Array(size);
  }

  /** False when a pivot is zero or not finite. */
  factor(): boolean {
    const { entries, lower, size, stride, pivots, rowEnds, columnEnds } = this;
    for (let k = 0; k < size; k++) {
      const corner = this.row(k) + k;
      let below = Math.min(size - 1 - k, lower);
      let right = this.last(k) - k;
      while (below > 0 && entries[corner + below * stride] === 0) below--;
      const pivot = eliminate(entries, corner, stride, below, right);
      if (pivot < 0) return false;
      while (entries[corner + right] === 0) right--;
      pivots[k] = k + pivot;
      columnEnds[k] = k + below;
      rowEnds[k] = k + right;
    }
    return true;
  }

  /** Whether the matrix last factorised has a negative determinant. */
  get reversing(): boolean {
    const { entries, pivots, size } = this;
    let negative = false;
    for (let k = 0; k < size; k++)
      if (entries[this.row(k) + k] < 0 !== (pivots[k] !== k)) negative = !negative;
    return negative;
  }

  /** Overwrites the right-hand side with the solution. */
  solve(values: Float64Array): void {
    const { entries, offset, size, stride, pivots, rowEnds, columnEnds } = this;
    for (let k = 0; k < size; k++) {
      const value = values[pivots[k]];
      values[pivots[k]] = values[k];
      values[k] = value;
      for (let i = k + 1, at = k * stride + offset + k, last = columnEnds[k]; i <= last; i++)
        values[i] -= entries[(at += stride)] * value;
    }
    for (let k = size - 1; k >= 0; k--) {
      const row = k * stride + offset;
      let sum = values[k];
      for (let j = rowEnds[k]; j > k; j--) sum -= entries[row + j] * values[j];
      // This division need not wait for the sum.
      values[k] = sum * (1 / entries[row + k]);
    }
  }
}
