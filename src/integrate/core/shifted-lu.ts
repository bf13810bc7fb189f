import type { BandMatrix } from './band.js';
import { Lu } from './lu.js';

/**
 * The matrix s - w K, for a real K and a shift s that may be complex. A complex system is solved as a real one of twice
 * the size, with the two parts of each unknown side by side, which keeps its band.
 */
export class ShiftedLu extends Lu {
  /** @param shape A matrix of the size and band of K. */
  constructor(
    shape: Pick<BandMatrix, 'size' | 'lower' | 'upper'>,
    private readonly real = 1,
    private readonly imaginary = 0,
  ) {
    const parts = imaginary === 0 ? 1 : 2;
    const reach = (band: number): number => Math.max(parts * band, parts - 1);
    super(parts * shape.size, reach(shape.lower), reach(shape.upper));
  }

  fill(matrix: BandMatrix, weight: number): void {
    const { entries, imaginary, real } = this;
    const parts = imaginary === 0 ? 1 : 2;
    entries.fill(0);
    for (let i = 0; i < matrix.size; i++) {
      const from = matrix.row(i);
      const first = matrix.first(i);
      const last = matrix.last(i);
      for (let part = 0; part < parts; part++) {
        const row = this.row(parts * i + part);
        for (let j = first; j <= last; j++)
          entries[row + parts * j + part] = -weight * matrix.entries[from + j];
        entries[row + parts * i + part] += real;
        if (parts === 2) entries[row + 2 * i + 1 - part] = part === 0 ? -imaginary : imaginary;
      }
    }
  }
}
