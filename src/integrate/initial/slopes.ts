import { copy, slice, type Vector } from '../arithmetic.js';
import { GOLDEN } from '../core/defect.js';
import { MARGIN } from '../core/tolerance.js';
import type { Run } from '../core/run.js';
import { OdeSystem } from '../core/system.js';
import type { Ode } from '../problem.js';

/** A switch that holds the steps back is within a few of them. The search goes on to this many times as far. */
const FARTHEST = 2 ** 12;
/** It is also within a few allowed errors. Farther than this many, the tangent may meet what the solution never does. */
const TOLERANCES_AWAY = 2 ** 8;
/** The least step to search from, as a part of the interval. The farthest, halved, is then still above rounding. */
const NEAREST = 2 ** -36;
/** A difference in the slope that survives this many halvings of a step is a jump. */
const HALVINGS = 24;
/** The way back is half as many halvings: short enough to meet no other switch, though one side pull far harder. */
const WAY_BACK = 2 ** -12;
/** The fourth difference of a smooth slope falls by 8^4 when its points are 8 times closer; that of rounding does not fall. */
const FOURTH_DIFFERENCE = [1, -4, 6, -4, 1];
const CLOSER = 8;

/** Enough doublings and halvings to go from the shortest step to a pole, and then to its last digit. */
const CLIMBS = 200;
/** From a pole, the slope falls by the second factor each time that the distance grows by the first: as its eighth root. */
const [FURTHER, FALL] = [32, 1.5];

interface Place<T> {
  readonly x: T;
  readonly state: Vector<T>;
  readonly slope: number[];
}

/** The slope of the whole state, for looking into the equations away from the solution. */
export class Slopes<T> {
  private system: OdeSystem<T> | undefined;

  constructor(
    private readonly run: Run<T>,
    private readonly ode: Ode<T>,
  ) {}

  /** NaN where f is not finite. */
  at(x: T, state: Vector<T>): number[] {
    const { arithmetic, stateSize } = this.run;
    const values = arithmetic.vector(2 * stateSize);
    copy(state, 0, values, 0, stateSize);
    const finite = (this.system ??= new OdeSystem(this.run, this.ode, 1)).evaluate(x, values, 0, 1);
    return slice(values, stateSize, stateSize).map((slope) => (finite ? arithmetic.toNumber(slope) : NaN));
  }

  /** One step of Euler's method, which stops at the second end. */
  private along({ x, state, slope }: Place<T>, h: number): Place<T> {
    const { arithmetic, last } = this.run;
    const moved = slope.map((each, j) => arithmetic.add(state[j], arithmetic.from(h * each)));
    const ahead = arithmetic.add(x, arithmetic.from(h));
    const next = this.run.partAt(ahead) < 1 ? ahead : last;
    return { x: next, state: moved, slope: this.at(next, moved) };
  }

  /** Whether a slope grows without bound from a step of h towards the first end, near this state. The end itself is not tried. */
  isSingular(state: Vector<T>, h: number): boolean {
    const { arithmetic, first } = this.run;
    const moved = Array.from(state, (value) => arithmetic.add(value, arithmetic.from(GOLDEN)));
    const [near, nearer] = [h, h / MARGIN ** 2].map((way) =>
      this.at(arithmetic.add(first, arithmetic.from(way)), moved),
    );
    return nearer.some((slope, j) => Math.abs(slope) > MARGIN * Math.abs(near[j]));
  }

  /** How far each slope changes over a step of h. Over the shortest step that x allows, that is a jump. */
  changes(x: T, state: Vector<T>, h: number): number[] {
    const slope = this.at(x, state);
    return this.along({ x, state, slope }, h).slope.map((ahead, j) => Math.abs(ahead - slope[j]));
  }

  /** The rounding error in each slope over the next step of h, or 0 where none shows. */
  noise(x: T, state: Vector<T>, h: number): number[] {
    const here = { x, state, slope: this.at(x, state) };
    // The two sets of points lie apart, so that a jump shows in at most one.
    const [coarse, fine] = [h / CLOSER, h / CLOSER ** 2].map((spacing) => {
      const slopes = FOURTH_DIFFERENCE.map((_, k) => this.along(here, (k + 1) * spacing).slope);
      return here.slope.map((_, j) =>
        Math.abs(FOURTH_DIFFERENCE.reduce((sum, weight, k) => sum + weight * slopes[k][j], 0)),
      );
    });
    return fine.map((size, j) => (Math.max(size / coarse[j], coarse[j] / size) < CLOSER ** 2 ? size : 0));
  }

  /** Whether the slope has a summit within some steps of h along the tangent, from which it falls off as a power. */
  meetsPole(x: T, state: Vector<T>, h: number): boolean {
    const here = { x, state, slope: this.at(x, state) };
    // Where f has no value, the height is NaN, and so is never the higher.
    const height = (way: number): number => Math.max(...this.along(here, way).slope.map(Math.abs));
    let [summit, highest] = [0, height(0)];
    for (let k = 0, stride = h; k < CLIMBS; k++) {
      const next = [summit + stride, summit - stride].find(
        (way) => Math.abs(way / h) <= FARTHEST && height(way) > highest,
      );
      if (next === undefined) stride /= 2;
      else [summit, highest, stride] = [next, height(next), 2 * stride];
    }
    const near = Math.max(1, Math.abs(summit / h)) * h;
    const heights = [highest, ...[1, FURTHER, FURTHER ** 2].map((times) => height(summit - times * near))];
    return heights.slice(1).every((lower, k) => FALL * lower < heights[k]);
  }

  /**
   * Whether f jumps just ahead, across a surface to which the solution returns from both sides. It then slides along
   * that surface (Filippov), and crosses it in every step, however short.
   */
  slides(x: T, state: Vector<T>, h: number): boolean {
    const { absoluteTolerance, arithmetic, tolerance } = this.run;
    const allowed = absoluteTolerance.map(
      (least, j) => least + tolerance * Math.abs(arithmetic.toNumber(state[j])),
    );
    const apart = (a: Place<T>, b: Place<T>): number =>
      a.slope.reduce((most, slope, j) => Math.max(most, Math.abs(slope - b.slope[j]) / allowed[j]), 0);
    const here = { x, state, slope: this.at(x, state) };
    const span = arithmetic.toNumber(this.run.span);
    const nearest = Math.max(h / span, NEAREST);
    const speed = here.slope.reduce(
      (most, slope, j) => Math.max(most, Math.abs(slope * span) / allowed[j]),
      0,
    );
    const farthest = Math.min(FARTHEST * nearest, Math.max(FARTHEST * NEAREST, TOLERANCES_AWAY / speed));
    for (let part = Math.min(4 * nearest, farthest); part <= farthest; part *= 4) {
      const reach = part * span;
      const end = this.along(here, reach);
      let [near, far] = [here, end];
      const jump = apart(near, far);
      let [from, width] = [0, reach];
      for (let k = 0; k < HALVINGS && apart(near, far) > jump / 4; k++) {
        const middle = this.along(here, from + (width /= 2));
        if (apart(near, middle) >= apart(middle, far)) far = middle;
        else [near, from] = [middle, from + width];
      }
      // Rounding jumps too, but by too little to matter over the whole interval.
      if (!(apart(near, far) > jump / 4 && jump * Math.abs(span) > 1)) continue;
      // A jump in x alone is passed for good.
      const [before, after] = [here, end].map((side) => ({ ...side, slope: this.at(far.x, side.state) }));
      if (!(apart(before, after) > jump / 4)) continue;
      const back = this.along(far, WAY_BACK * reach);
      // Beside a pole the slope is like neither side.
      if (apart(back, near) < apart(near, far) / 16) return true;
    }
    return false;
  }
}
