/** The interval, cut at each switch, at each condition inside it, and around features. No block crosses a cut. */
import { last } from '../../exact/list.js';
import { rationalFromDouble } from '../../exact/rational.js';
import { GOLDEN } from '../../integrate/core/defect.js';
import { fittingSteps } from '../../integrate/core/grid.js';
import { MARGIN } from '../../integrate/core/tolerance.js';
import type { MethodTable } from '../../integrate/table.js';
import { boundsOf } from '../../problem/graph/bounds.js';
import { constantDouble } from '../../problem/graph/constants.js';
import type { Node } from '../../problem/graph/graph.js';
import type { Problem } from '../../problem/problem.js';
import type { Doubt } from '../doubt.js';
import { merged, widthOf, type Feature } from './features.js';
import { probe } from './singularities.js';
import { lostPiece, MOST_SWITCHES, switchesOf, zerosOf } from './switches.js';

export interface Piece {
  readonly from: Node;
  readonly to: Node;
  /** The value of each sign(u) inside it, which then holds at its ends too. Like pieces share one map. */
  readonly signs: ReadonlyMap<Node, Node>;
  /** Where it holds a feature. */
  readonly longestStep?: number;
}

/** The surroundings of features, out to where their tails are too small to matter. */
export interface Zone extends Feature {
  readonly longestStep: number;
}

/** Steps over the whole interval that are worth spending on a feature, and entries of the state in all of them. */
const [SPARE_STEPS, SPARE_ENTRIES] = [1e4, 1e6];

/**
 * A tail that falls by e in each width is below the tolerance after log(1/tolerance) of them. A feature that moves with
 * the solution is known only to lie in its step, and may come again. So that step is cut up too, or all steps if that is cheap.
 */
export function zonesAround(
  { interval, kind, state }: Problem,
  features: readonly Feature[],
  tolerance: number,
): Zone[] {
  const widths = Math.max(8, -Math.log(tolerance));
  const ends = interval.map(constantDouble);
  const whole = { from: Math.min(...ends), to: Math.max(...ends) };
  const shortest =
    kind === 'initial' ? widthOf(whole) / Math.min(SPARE_STEPS, SPARE_ENTRIES / state.length) : Infinity;
  const zones = features.flatMap((feature): Zone[] => {
    const [width, { step }] = [widthOf(feature), feature];
    const near = {
      from: feature.from - widths * width,
      to: feature.to + widths * width,
      longestStep: width / 2,
    };
    if (!step) return [near];
    return width > shortest
      ? [{ ...whole, longestStep: width }]
      : [near, { ...step, longestStep: Math.max(width, widthOf(step) / MARGIN) }];
  });
  // A far narrower zone keeps its own cuts.
  const areAlike = (a: Zone, b: Zone): boolean => Math.abs(Math.log2(a.longestStep / b.longestStep)) < 3;
  return merged(zones, (a, b) =>
    b.from <= a.to && areAlike(a, b)
      ? { from: a.from, to: Math.max(a.to, b.to), longestStep: Math.min(a.longestStep, b.longestStep) }
      : undefined,
  );
}

/** Cuts nearer than this many roundings of a double are one. */
const NEAREST = 16 * Number.EPSILON;
/** The pieces of a boundary value problem are solved as one system, whose work grows as the cube of its state. */
const MOST_STACKED_STATE = 100;
/** Each piece takes steps of its own, and the work of an integral grows as the square of all the steps. */
const MOST_INTEGRAL_PIECES = 100;

/** From the first end to the second. Of two cuts at one place the earlier is kept, and an end before either. */
function inOrder(problem: Problem, cuts: readonly Node[], onLoss?: (from: Node, to: Node) => void): Node[] {
  const { graph, interval } = problem;
  const [first, second] = interval.map(constantDouble);
  const direction = Math.sign(second - first);
  // Zeros that were found by iteration agree only to their spare digits.
  const same = 1e-30 * Math.abs(second - first);
  const all = [...interval, ...cuts]
    .map((node, rank) => ({ node, rank, at: constantDouble(node) }))
    .filter(({ at }) => direction * (at - first) >= 0 && direction * (second - at) >= 0)
    .sort((a, b) => direction * (a.at - b.at));
  const kept: typeof all = [];
  for (const cut of all) {
    const before = kept.at(-1);
    const isApart =
      !before ||
      cut.rank + before.rank === 1 ||
      Math.abs(cut.at - before.at) > NEAREST * Math.abs(cut.at) + same;
    if (isApart) kept.push(cut);
    else {
      if (Math.abs(constantDouble(graph.subtract(cut.node, before.node))) > same)
        onLoss?.(before.node, cut.node);
      if (cut.rank < before.rank) kept[kept.length - 1] = cut;
    }
  }
  return kept.map(({ node }) => node);
}

function signsBetween(
  problem: Problem,
  switches: readonly Node[],
): (from: number, to: number) => Piece['signs'] {
  const { graph, rates } = problem;
  const values = switches.map((node) => boundsOf(node));
  const isWritten = switches.length > 0 ? probe(problem, rates) : undefined;
  const none = new Map<Node, Node>();
  const known = new Map<string, { signs: Piece['signs']; isFinite: (at: number) => boolean }>();
  return (from, to) => {
    const inside = from + GOLDEN * (to - from);
    const pattern = values.map((value) => Math.sign(value(inside, inside)[0]));
    if (!isWritten) return none;
    let entry = known.get(pattern.join());
    if (!entry) {
      const signs = new Map(
        switches.flatMap((u, k) =>
          Number.isNaN(pattern[k]) ? [] : [[graph.call('sign', u), graph.integer(pattern[k])] as const],
        ),
      );
      entry = { signs, isFinite: probe(problem, graph.substitute(rates, signs)) };
      known.set(pattern.join(), entry);
    }
    const { signs, isFinite } = entry;
    // if(x > 0, sin(x)/x, 1) is written for the sake of the end itself.
    return [from, to].some((end) => !isFinite(end) && isWritten(end)) ? none : signs;
  };
}

export interface Cuts {
  readonly pieces: readonly Piece[];
  readonly doubts: readonly Doubt[];
  /** The zeros of each jump at which no block ends. Undefined where there are too many to find. */
  readonly uncut: readonly (readonly Node[] | undefined)[];
}

export function piecesOf(
  problem: Problem,
  zones: readonly Zone[],
  digits: number,
  notice: (text: string) => void,
): Cuts {
  const { graph, kind, innerPoints, state } = problem;
  const most =
    kind === 'initial'
      ? MOST_SWITCHES
      : kind === 'boundary'
        ? Math.max(MOST_STACKED_STATE / state.length, 4)
        : MOST_INTEGRAL_PIECES;
  const inner = innerPoints.map(({ point }) => point);
  let switches = switchesOf(problem);
  const zeros = switches.map((u) => zerosOf(problem, u, digits));
  const doubts: Doubt[] = [];
  let uncut: Cuts['uncut'] = [];
  let cuts = inOrder(problem, [...inner, ...zeros.flatMap((found) => found ?? [])], (from, to) =>
    doubts.push(...lostPiece(problem, from, to)),
  );
  const fewest = inOrder(problem, inner);
  if (zeros.includes(undefined) || cuts.length > Math.max(most + 1, fewest.length)) {
    notice('There are too many switches to end a block at each of them, so the order may fall.');
    const jumps = new Set(switchesOf(problem, ['sign']));
    uncut = zeros.filter((_, k) => jumps.has(switches[k]));
    [cuts, switches] = [fewest, []];
  }
  const around = zones.flatMap(({ from, to }) =>
    [from, to].map((end) => graph.number(rationalFromDouble(end))),
  );
  const withZones = inOrder(problem, [...cuts, ...around]);
  if (withZones.length <= most + 1) cuts = withZones;

  const signsOf = signsBetween(problem, switches);
  const pieces = cuts.slice(1).map((to, k) => {
    const [a, b] = [cuts[k], to].map(constantDouble);
    const limits = zones.filter((zone) => zone.from < Math.max(a, b) && Math.min(a, b) < zone.to);
    const longestStep = limits.reduce((least, zone) => Math.min(least, zone.longestStep), Infinity);
    return { from: cuts[k], to, signs: signsOf(a, b), ...(limits.length > 0 && { longestStep }) };
  });
  return { pieces, doubts, uncut };
}

export const lengthOf = ({ graph }: Problem, { from, to }: Pick<Piece, 'from' | 'to'>): Node =>
  graph.subtract(to, from);

/** The part of the interval that each piece is. */
export function sharesOf(problem: Problem, pieces: readonly Piece[]): number[] {
  const whole = lengthOf(problem, { from: pieces[0].from, to: last(pieces).to });
  return pieces.map((piece) => constantDouble(problem.graph.divide(lengthOf(problem, piece), whole)));
}

/** A count of steps for the whole interval, as a multiple of a `unit` that the runs of one study share. */
export interface Count {
  readonly steps: number;
  readonly unit: number;
}

/** The steps for a share of the interval, none longer than the whole's. They grow in proportion from one unit. */
export function stepsFor(share: number, { steps, unit }: Count, table: MethodTable): number {
  const least = Math.ceil(share * unit * (1 - 1e-12)) * (steps / unit);
  return fittingSteps(table, least, 1) ?? least;
}
