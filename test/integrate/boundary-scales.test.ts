import fc from 'fast-check';
import {
  type Arithmetic,
  type BoundaryValueProblem,
  decimals,
  doubles,
  type MethodTable,
  solveBvp,
} from 'offstep/integrate';
import gauss5 from 'offstep/methods/gauss-5';
import lobatto3 from 'offstep/methods/lobatto-iiia-3';
import numerov from 'offstep/methods/numerov';
import { normEstimate } from '../../src/integrate/boundary/condition-estimate.js';
import { Search } from '../../src/integrate/boundary/search.js';
import { Grid } from '../../src/integrate/core/grid.js';
import { Run } from '../../src/integrate/core/run.js';
import { denseError, dirichlet, failureOf, type Known, logarithm, shockLayer } from './support.js';

const { cos, cosh, exp, sin, sinh } = Math;

type Problem = BoundaryValueProblem & Known & { interval: readonly [number, number] };

const problems: Problem[] = [
  logarithm as Problem,
  shockLayer(1e-3) as Problem,
  {
    interval: [0, 1],
    order: 2,
    f: (_, y) => [y[0]],
    conditions: (a, b) => [a[1] + 1, b[1]],
    exact: (x) => [cosh(1 - x) / sinh(1)],
  },
  {
    interval: [0, 1],
    order: 2,
    f: (_, y) => [-1e4 * y[1]],
    conditions: dirichlet(1, 0),
    exact: (x) => [exp(-1e4 * x)],
  },
  {
    interval: [0, 1],
    order: 2,
    size: 2,
    f: (_, y) => [y[1] * y[2] - y[0] * y[3] + y[0] - 2, y[1]],
    conditions: (a, b) => [a[0] - 1, a[1] - 1, b[0] - Math.E, b[3] + exp(-1)],
    exact: (x) => [exp(x), exp(-x)],
  },
  {
    interval: [0, 1],
    size: 2,
    f: (_, y) => [y[1], -y[0]],
    conditions: (a, b) => [a[0] + b[1] - cos(1), b[0] ** 3 + b[0] - sin(1) ** 3 - sin(1)],
    exact: (x) => [sin(x), cos(x)],
  },
];

const power = (least: number, most: number) => fc.integer({ min: least, max: most }).map((k) => 10 ** k);

it('scaling or shifting x and y leaves the solution of a boundary value problem the same', () => {
  const changes = fc.record({
    problem: fc.constantFrom(...problems),
    length: power(-12, 12),
    shift: fc.constantFrom(0, -7, 1e3, 1e4),
    units: fc.tuple(power(-15, 15), power(-15, 15)),
    level: fc.constantFrom(0, 0, 10),
  });
  fc.assert(
    fc.property(changes, ({ problem, length, shift, units, level }) => {
      const { interval, order = 1, size = 1 } = problem;
      const original = (state: Iterable<number>): number[] =>
        [...state].map(
          (value, j) => (value / units[j % size]) * length ** Math.floor(j / size) - (j < size ? level : 0),
        );
      const { at } = solveBvp(
        {
          order,
          size,
          interval: [(shift + interval[0]) * length, (shift + interval[1]) * length],
          f: (x, y) =>
            (problem.f(x / length - shift, original(y), []) as number[]).map(
              (value, i) => (value * units[i]) / length ** order,
            ),
          conditions: (a, b) => problem.conditions(original(a), original(b), []),
        },
        { method: gauss5, tolerance: 1e-7 },
      );
      for (const x of [1e-4, 0.37, 0.9])
        expect(original(at((shift + x) * length)).slice(0, size)).toEqual(
          problem.exact(x).map((value) => expect.closeTo(value, 5)),
        );
    }),
    { seed: 13, numRuns: 40 },
  );
});

it('places a layer that is thinner than the spacing of the doubles at its end', () => {
  const { y } = solveBvp(
    { interval: [1.7e9, 1.7e9 + 1], order: 2, f: (_, y) => [-1e7 * y[1]], conditions: dirichlet(1, 0) },
    { method: gauss5 },
  );
  expect(y[0][1] / -1e7).toBeCloseTo(1, 7);
});

it('does not chase an unknown that is nothing but the rounding of f', () => {
  const { at, stats } = solveBvp(
    { interval: [0, 1], order: 2, f: (x) => [sin(x) ** 2 + cos(x) ** 2 - 1], conditions: dirichlet(0, 0) },
    { method: gauss5 },
  );
  expect(at(0.5)[0]).toBeCloseTo(0, 15);
  expect(stats.blocks).toBeLessThan(10_000);
});

it('does not chase an entry that is exactly zero', () => {
  // A cantilever loaded on its first half, as two beams. The second carries no moment and no shear.
  const { y, stats } = solveBvp(
    {
      interval: [0, 1],
      order: 4,
      size: 2,
      f: () => [-1, 0],
      conditions: (a, b) => [a[0], a[2], b[5], b[7], ...[0, 2, 4, 6].map((j) => b[j] - a[j + 1])],
    },
    { method: gauss5 },
  );
  expect(y.at(-1)![1]).toBeCloseTo(-1 / 8 - 1 / 6, 12);
  expect(stats.blocks).toBe(20);
});

it('finds the scale of a tiny solution from a guess that is not', () => {
  const { at } = solveBvp(
    {
      interval: [0, 1],
      order: 2,
      f: (_, y) => [-1e4 * y[1]],
      conditions: dirichlet(1e-12, 0),
      guess: () => [1],
    },
    { method: gauss5 },
  );
  expect(at(1e-4)[0] / 1e-12).toBeCloseTo(exp(-1), 7);
});

describe('conditioning', () => {
  /** eps y'' = x y' - k y, whose fast mode decays up to 0 and grows beyond it. */
  const turningPoint = (eps: number, k: number): BoundaryValueProblem => ({
    interval: [-1, 1],
    order: 2,
    f: (x, y) => [(x * y[1] - k * y[0]) / eps],
    jacobian: (x) => [-k / eps, x / eps],
    conditions: dirichlet(1, 2),
  });

  it.each<[number, number, number, MethodTable]>([
    [5e-3, 1, 1e-6, gauss5],
    [1e-5, 1, 1e-3, gauss5],
    [1e-2, 0, 1e-6, gauss5],
    [3e-4, 0, 1e-2, gauss5],
    [2e-3, 3, 1e-3, gauss5],
    [5e-3, 0, 1e-4, lobatto3],
  ])('is named at eps = %d, k = %d and a tolerance of %d, case %#', (eps, k, tolerance, method) => {
    const { reason, message } = failureOf(() => solveBvp(turningPoint(eps, k), { method, tolerance }));
    // Whether two meshes agree depends on the last bit. Either way the run fails.
    expect(['ill-conditioned', 'unreliable']).toContain(reason);
    expect(message).toMatch(/ill-conditioned/);
  });

  it('is met with a tighter tolerance, where that is enough', () => {
    // The solution is odd about (0, 3/2).
    const { at, notices } = solveBvp(turningPoint(1 / 30, 0), { method: gauss5, tolerance: 1e-2 });
    expect([at(0)[0], notices]).toEqual([expect.closeTo(1.5, 3), undefined]);
  });

  it("is estimated by Hager's method, which finds the largest sum of a column", () => {
    const matrix = [
      [1, -2, 0],
      [3, 0.5, 1],
      [-1, 4, 2],
    ];
    const times = (rows) => (vector) =>
      Float64Array.from(rows, (row: number[]) => row.reduce((sum, entry, j) => sum + entry * vector[j], 0));
    expect(normEstimate(3, times(matrix), times(matrix.map((_, j) => matrix.map((row) => row[j]))))).toBe(
      6.5,
    );
  });

  it.each([gauss5, numerov])('needs the transpose of the factors, for $name', (method) => {
    const run = new Run(logarithm, 2, { method, steps: 6 }, { fixed: 6, adaptive: 6 });
    const search = new Search(run, logarithm, () => gauss5, Infinity);
    const { solveLinear, unknowns } = search.solve(search.mesher.equal(new Grid(run, method, 6)), null);
    const [u, v] = [sin, cos].map((wave) => unknowns.correction.map((_, k) => wave(k * k)));
    const dot = (a, b) => a.reduce((sum, entry, k) => sum + entry * b[k], 0);
    expect(dot(solveLinear(v.slice(), true), u) / dot(v, solveLinear(u.slice()))).toBeCloseTo(1, 10);
  });

  // The solutions are 3/2 plus an odd function, and x/2 plus an even one that is exponentially small inside.
  it('does not stop a run that can carry the mode', () => {
    expect(solveBvp(turningPoint(0.02, 0), { method: gauss5, tolerance: 1e-6 }).at(0)[0]).toBeCloseTo(1.5, 6);
    const { at } = solveBvp(turningPoint(0.02, 1), { method: gauss5, tolerance: 1e-4 });
    expect(at(0.5)[0]).toBeCloseTo(0.25, 4);
  });

  it('is mended by more digits where the message says that it may be', () => {
    // Nearly at resonance.
    const near = <T>({ add, multiply, from }: Arithmetic<T>): BoundaryValueProblem<T> => ({
      interval: [0, '3.14159265358979323846264'],
      order: 2,
      f: (_, y) => [multiply(from('-1.000000001'), y[0])],
      conditions: (a, b) => [a[0], add(b[0], from(-1))],
    });
    const options = { method: gauss5, tolerance: 1e-8 };
    expect(failureOf(() => solveBvp(near(doubles), options)).message).toMatch(
      /ill-conditioned.* digits may help/,
    );
    const arithmetic = decimals(22);
    const { y } = solveBvp(near(arithmetic), { ...options, arithmetic });
    // y'(0) = w / sin(pi w), with w^2 = 1 + e. That is -2 (1 + 3e/4) / (pi e).
    expect((y[0][1].toNumber() * Math.PI * 1e-9) / -2).toBeCloseTo(1, 8);
  });

  it.each<[string, BoundaryValueProblem['f']]>([
    ['0', (x, y) => [x * y[1]]],
    ['a cosine', (x) => [cos(Math.PI * x)]],
  ])('does not pass off %s as the one solution where any constant may be added', (_, f) => {
    const problem: BoundaryValueProblem = {
      interval: [0, 1],
      order: 2,
      f,
      conditions: (a, b) => [a[1], b[1]],
    };
    expect(failureOf(() => solveBvp(problem, { method: gauss5, steps: 20 })).reason).toBe('singular');
  });

  it('is no fault of a turning point without resonance', () => {
    // Between the layers the solution is exponentially small (Ackerberg and O'Malley, 1970).
    expect(solveBvp(turningPoint(1e-4, 1.5), { method: gauss5 }).at(0.5)[0]).toBeCloseTo(0, 8);
  });

  it('is no fault of a corner, whose amplification varies from mesh to mesh', () => {
    const f = (_, y) => [(1 - y[1] ** 2) / 5e-7];
    const { at } = solveBvp(
      { interval: [0, 1], order: 2, f, conditions: dirichlet(0.745, 0.255) },
      { method: gauss5, tolerance: 1e-5 },
    );
    expect(at(0.9)[0]).toBeCloseTo(0.155, 5);
  });

  it('is no fault of a mode that only grows', () => {
    const { y } = solveBvp(
      {
        interval: [0, 1],
        size: 2,
        f: (_, [u, v]) => [25 * u, -v],
        conditions: (a, b) => [a[0] - 1, b[1] - 1],
      },
      { method: gauss5, tolerance: 1e-6 },
    );
    expect(y.at(-1)![0] / exp(25)).toBeCloseTo(1, 6);
  });
});

it('a layer cut into pieces, whose conditions tie each to the next, is solved as one system', () => {
  const whole = shockLayer(1e-5);
  const cuts = [-1, -0.3, 1e-3, 1];
  const lengths = cuts.slice(1).map((end, k) => end - cuts[k]);
  const stack: BoundaryValueProblem & Known = {
    interval: [0, 1],
    size: 6,
    f: (t, y) =>
      lengths.flatMap((length, k) => {
        const [rate] = whole.f(cuts[k] + t * length, [y[2 * k], y[2 * k + 1]], []) as number[];
        return [length * y[2 * k + 1], length * rate];
      }),
    conditions: (a, b) => [a[0] + 2, b[4], ...[0, 1, 2, 3].map((j) => b[j] - a[j + 2])],
    exact: (t) => whole.exact(cuts[0] + t * lengths[0]),
  };
  const solution = solveBvp(stack, { method: gauss5, tolerance: 1e-7 });
  expect(denseError(stack, solution)).toBeLessThan(1e-7);
  expect(solution.y[0][4]).toBeCloseTo(whole.exact(cuts[2])[0], 7);
});

it.each([gauss5, numerov])('the search with $name keeps to its budget of work', (method) => {
  const failure = failureOf(() => solveBvp(logarithm, { method, maxWork: 30 }));
  expect([failure.reason, failure.budget]).toEqual(['max-work', 'maxWork']);
});
