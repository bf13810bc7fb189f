import type { Numeric } from './arithmetic.js';

/** The work done. */
export interface Stats {
  /** Steps of h in the solution. */
  readonly steps: number;
  /** Blocks in the solution. */
  readonly blocks: number;
  /** Blocks, meshes or passes that were computed and thrown away. */
  readonly rejections: number;
  /** Calls of f, of its total derivatives and of a kernel, those for finite differences included. */
  readonly evaluations: number;
  /** Jacobians, each at one point. */
  readonly jacobians: number;
  /** Factorisations of an iteration matrix. */
  readonly factorisations: number;
  /** Newton iterations or relaxation sweeps. */
  readonly iterations: number;
}

export interface Solution<T = number> {
  /** From the first end to the second. */
  readonly x: readonly T[];
  /** The state at each x. */
  readonly y: readonly (readonly T[])[];
  /** The state anywhere in the range of x, from the method's continuous formula. */
  at(x: Numeric<T>): T[];
  readonly stats: Stats;
  /** With a tolerance on the whole solution: the one on fewer steps with which it agreed. */
  readonly coarser?: Solution<T>;
  /** With such a tolerance: solves again on twice the steps. The difference estimates the error of this solution. */
  readonly finer?: () => Solution<T>;
  /** What to know about the solution, as sentences. With `unchecked`, the reasons to doubt it are among them. */
  readonly notices?: readonly string[];
}

/** The work of several runs or parts together. */
export function totalWork(all: readonly Stats[]): Stats {
  const total = noWork();
  for (const stats of all) for (const key of Object.keys(total) as (keyof Stats)[]) total[key] += stats[key];
  return total;
}

/** The stats of one of several runs, with the work of them all. The others count as rejected. */
export function withWorkOf(all: readonly Stats[], { steps, blocks }: Stats): Stats {
  const total = totalWork(all);
  return { ...total, steps, blocks, rejections: total.rejections + all.length - 1 };
}

export function noWork(): { -readonly [Key in keyof Stats]: number } {
  return {
    steps: 0,
    blocks: 0,
    rejections: 0,
    evaluations: 0,
    jacobians: 0,
    factorisations: 0,
    iterations: 0,
  };
}
