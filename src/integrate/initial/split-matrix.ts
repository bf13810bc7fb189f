import type { BandMatrix } from '../core/band.js';
import { ShiftedLu } from '../core/shifted-lu.js';
import { Hessenberg } from './hessenberg.js';
import type { Modes } from './modes.js';

/**
 * The matrix 1 - h C (x) J of a stage, split by the eigenvalues of C (Butcher, 1976; Hairer and Wanner, Solving ODEs II,
 * IV.8). A real eigenvalue c leaves the system 1 - h c J, and a conjugate pair the one complex system 1/c - h J.
 */
export class SplitMatrix {
  private jacobian: BandMatrix | null = null;
  private hessenberg: Hessenberg | null = null;
  private systems: { readonly lu: ShiftedLu; readonly weight: number; readonly values: Float64Array }[] = [];

  constructor(
    private readonly modes: Modes,
    private readonly points: number,
  ) {}

  /** A wide J is reduced to Hessenberg form, after which a factorisation costs the square of its size, not the cube. */
  take(given: BandMatrix): void {
    const trimmed = given.trimmed();
    const { lower, size, upper } = trimmed;
    this.hessenberg = lower > 1 && lower + upper + 1 >= size ? new Hessenberg(trimmed) : null;
    const before = this.jacobian;
    const jacobian = (this.jacobian = this.hessenberg?.reduced ?? trimmed);
    if (before?.lower === jacobian.lower && before.upper === jacobian.upper) return;
    this.systems = this.modes.modes.map(({ real, imaginary }) => {
      const square = real * real + imaginary * imaginary;
      const lu =
        imaginary === 0
          ? new ShiftedLu(jacobian)
          : new ShiftedLu(jacobian, real / square, imaginary / square);
      return { lu, weight: imaginary === 0 ? real : 1, values: new Float64Array(lu.size) };
    });
  }

  factor(h: number): boolean {
    const { jacobian } = this;
    if (!jacobian) return false;
    for (const { lu, weight } of this.systems) {
      lu.fill(jacobian, h * weight);
      if (!lu.factor()) return false;
    }
    return true;
  }

  /** In place. The unknowns go by rank, and within a rank by point. */
  solve(unknowns: Float64Array): void {
    const { hessenberg, points, systems } = this;
    const size = unknowns.length / points;
    hessenberg?.enter(unknowns, points);
    let mode = 0;
    for (const { lu, values } of systems) {
      this.gather(unknowns, values, mode, lu.size / size);
      lu.solve(values);
      mode += lu.size / size;
    }
    unknowns.fill(0);
    mode = 0;
    for (const { lu, values } of systems) {
      this.scatter(values, unknowns, mode, lu.size / size);
      mode += lu.size / size;
    }
    hessenberg?.leave(unknowns, points);
  }

  /** The right-hand side of a system of one or two `parts`. Both are found in one pass; a single part is found twice. */
  private gather(unknowns: Float64Array, values: Float64Array, mode: number, parts: number): void {
    const { points } = this;
    const { into } = this.modes;
    const first = mode * points;
    const last = first + (parts - 1) * points;
    for (let i = 0, from = 0; i < values.length; i += parts, from += points) {
      let real = 0;
      let imaginary = 0;
      for (let point = 0; point < points; point++) {
        const unknown = unknowns[from + point];
        real += into[first + point] * unknown;
        imaginary += into[last + point] * unknown;
      }
      values[i] = real;
      values[i + parts - 1] = imaginary;
    }
  }

  /** Adds a system's solution to the unknowns. */
  private scatter(values: Float64Array, unknowns: Float64Array, mode: number, parts: number): void {
    const { points } = this;
    const { back } = this.modes;
    for (let point = 0; point < points; point++) {
      const at = (point * back.length) / points + mode;
      const real = back[at];
      const imaginary = parts === 2 ? back[at + 1] : 0;
      for (let i = 0, to = point; i < values.length; i += parts, to += points)
        unknowns[to] += real * values[i] + imaginary * values[i + parts - 1];
    }
  }
}
