/** Single runs on one finite interval, and the search of their solutions for narrow features. */
import { last } from '../../exact/list.js';
import { rationalFromDouble } from '../../exact/rational.js';
import { GOLDEN } from '../../integrate/core/defect.js';
import type { Solution } from '../../integrate/solution.js';
import { constantDouble } from '../../problem/graph/constants.js';
import { inputsOf } from '../../problem/graph/graph.js';
import { boundaryIntegration } from '../kinds/boundary.js';
import {
  fixedFeatures,
  movingFeatures,
  passedOver,
  widthOf,
  type Feature,
  type Findings,
} from './features.js';
import { initialIntegration } from '../kinds/initial.js';
import type { Integration, IntegrationOptions, Setting, Start } from '../kinds/integration.js';
import { piecesOf, type Cuts, type Zone } from './pieces.js';
import type { Doubt } from '../doubt.js';
import { passedSwitches } from './switches.js';
import { volterraIntegration } from '../kinds/volterra.js';

const INTEGRATIONS = {
  initial: initialIntegration,
  boundary: boundaryIntegration,
  integral: volterraIntegration,
};

/**
 * Steps, in widths of a feature. The points of a shorter one than the first fall on its flanks, so that the error
 * control sees it. One longer than the second has most likely missed it.
 */
const [SEEING_STEP, BLIND_STEP] = [2.5, 8];
const MOST_QUOTED_CUTS = 4;

const short = (value: number, digits: number): number => Number(value.toPrecision(digits));

export class FiniteProblem<T> {
  readonly interval: readonly T[];
  /** Those of the functions of x alone. */
  readonly fixed: Findings;
  /** The width of the narrowest ridge that a kernel has away from s = x. No cut can follow one. */
  private readonly ridge: number;
  private posed: Cuts & { integrate: Integration<T>; zones: readonly Zone[] };

  constructor(readonly setting: Omit<Setting<T>, 'pieces'>) {
    const { problem, numbers } = setting;
    const { graph, integrals, interval, s } = problem;
    const ends = interval.map(constantDouble);
    const mixed = [...integrals.keys()].filter((kernel) => inputsOf([kernel]).includes(s));
    const kernels = graph.substitute(
      mixed,
      new Map([[s, graph.number(rationalFromDouble(ends[0] + GOLDEN * (ends[1] - ends[0])))]]),
    );
    this.interval = interval.map(numbers.constant);
    this.fixed = fixedFeatures(problem, ends);
    this.ridge = Math.min(...fixedFeatures(problem, ends, kernels).features.map(widthOf));
    this.posed = this.pose([]);
  }

  private pose(zones: readonly Zone[]): typeof this.posed {
    const { problem, numbers, notice } = this.setting;
    const cuts = piecesOf(problem, zones, numbers.arithmetic.digits, notice);
    return {
      ...cuts,
      zones,
      integrate: INTEGRATIONS[problem.kind]({ ...this.setting, pieces: cuts.pieces }),
    };
  }

  run(options: IntegrationOptions<T>, zones: readonly Zone[], start: Start): Solution<T> {
    const { problem, notice } = this.setting;
    if (zones !== this.posed.zones && zones.length + this.posed.zones.length > 0)
      this.posed = this.pose(zones);
    const solution = this.posed.integrate(options, start);
    const cuts = this.posed.pieces.slice(1);
    if (start.count && cuts.length > 0 && solution.stats.steps !== start.count.steps) {
      const places = cuts.slice(0, MOST_QUOTED_CUTS).map(({ from }) => short(constantDouble(from), 6));
      notice(
        `Blocks end at ${problem.file.variable} = ${places.join(', ')}${cuts.length > places.length ? ', ...' : ''}, so the steps are equal only within each piece. No step is longer than you asked for, so there are more steps in all.`,
      );
    }
    return solution;
  }

  /** The features that the steps may not have seen, and what to say if the solution is kept. */
  inspect(solution: Solution<T>): { unseen: Feature[]; doubts: Doubt[]; notices: string[] } {
    const { problem, numbers } = this.setting;
    const { variable } = problem.file;
    const x = solution.x.map(numbers.arithmetic.toNumber);
    const moving = movingFeatures(problem, numbers, solution);
    const unseen = passedOver([...this.fixed.features, ...moving.features], x, SEEING_STEP);
    const direction = Math.sign(last(x) - x[0]);
    const doubts = passedOver(unseen, x, BLIND_STEP)
      .sort((a, b) => direction * (a.from - b.from))
      .slice(0, 1)
      .map((missed): Doubt => {
        const width = widthOf(missed);
        const middle = missed.from + width / 2;
        const digits = Math.min(16, Math.max(2, Math.ceil(Math.log10(Math.abs(middle) / width)) + 1));
        return {
          cause: `the equations have a narrow feature near ${variable} = ${short(middle, digits)}, about ${short(width, 1)} wide, that the steps do not resolve, and the solution may miss its whole effect`,
          mend: 'Shorter steps, or a shorter interval around it, may help',
          from: direction > 0 ? missed.from : missed.to,
        };
      });
    if (x.some((point, k) => Math.abs(point - x[k - 1]) > BLIND_STEP * this.ridge))
      doubts.push({
        cause: `a kernel has a narrow feature, about ${short(this.ridge, 1)} wide, that the steps do not resolve, and the solution may miss its whole effect`,
        mend: (spell) => `Give a count of ${spell('steps')} that makes each step shorter than that`,
      });
    const notices =
      moving.isComplete && this.fixed.isComplete
        ? []
        : [
            'The search for narrow features did not cover all of these equations. If they have a narrow peak, a step may have passed over it.',
          ];
    const { doubts: ofCuts, uncut } = this.posed;
    return { unseen, doubts: [...doubts, ...ofCuts, ...passedSwitches(problem, uncut, x)], notices };
  }
}
