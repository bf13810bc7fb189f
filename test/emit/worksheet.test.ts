import { spawnSync } from 'node:child_process';
import { scratchFolder } from '../support.js';
import { awkwardMethod, describeWith, output, written } from './code-support.js';

const { path, write } = scratchFolder();

// A distribution's SymPy is for its own Python, which need not be the first on the PATH.
const HAS_SYMPY = ['-c', 'import importlib.util as i, sys; sys.exit(not i.find_spec("sympy"))'];
const PYTHON = ['python3', '/usr/bin/python3'].find((name) => spawnSync(name, HAS_SYMPY).status === 0);

const READER = String.raw`
from sympy import *
import json, re
from sympy.parsing.mathematica import parse_mathematica
from sympy.parsing.sympy_parser import parse_expr
x, u = symbols('x u')

def real_roots_of(p, variable):
    return sorted(r for r in Poly(p.evalf(60), variable).nroots(50, maxsteps=500) if r.is_real)

def mathematica(text):
    def value(e):
        if isinstance(e, (Tuple, tuple)): return [value(item) for item in e]
        root = lambda f, k: real_roots_of(f(x), x)[k - 1]
        return e.replace(Function('Root'), root)
    text = re.sub(r'^  "(title|source|name|settings)".*\n', '', text, flags=re.M).rstrip(';\n')
    # SymPy would take ode_order and gamma for its own functions.
    _, table = parse_mathematica(re.sub(r'\b(ode_order|gamma)\b', r'\g<1>0', text)).args
    return {str(rule.args[0].args[0]): value(rule.args[1]) for rule in table.args}

def maple(text):
    def root(p, low, high):
        [found] = [r for r in real_roots_of(p, Symbol('_Z')) if low < r < high]
        return found
    body = re.search(r'table\(\[(.*)\]\):\n$', re.sub(r'^ *(#|"(title|source|name|settings)").*\n', '', text, flags=re.M), re.S)[1]
    assert not re.search(r',\s*(\]|$)', body)
    python = '{' + body.replace('" =', '":').replace('^', '**').replace(' .. ', ', ').replace('\n', ' ') + '}'
    return parse_expr(python, {'RootOf': root, 'Pi': pi})

def holds(table, i, y):
    term = lambda d, p: diff(y, x, d).subs(x, table['points'][p - 1])
    terms = map(term, table['term_derivative'], table['term_point'])
    miss = term(table['target_derivative'][i], table['target_point'][i]) - sum(a * b for a, b in zip(table['coefficients'][i], terms))
    return bool(abs(miss.subs({s: Rational(3 + k, 11) for k, s in enumerate(sorted(miss.free_symbols, key=str))}).evalf(50)) < 1e-35)

def facts(table, function):
    rows = range(table['formula_count'])
    return [holds(table, i, sympify(function)) for i in rows] if function else [next(q for q in range(30) if not holds(table, i, x**q)) for i in rows]

print(json.dumps([[facts(read(case[read.__name__]), case['function']) for read in (mathematica, maple)] for case in json.load(open('cases.json'))]))
`;

const fitted = write(
  'fitted.yaml',
  `{ odeOrder: 2, fit: 'sin(u*t), cos(u*t)', formulas: [{ interpolate: 'y(-1, 0)', collocate: 'f(-1, 0, 1)', evaluate: y(1) }] }`,
);
const clashing = write(
  'clashing.yaml',
  `{ parameters: { c_1: 1/3, c1: 2/3, D: 1/2, gamma: 1/5 }, formulas: [{ given: 'y(1) = y(0) + h*(c_1*f(0) + (1 - c_1)*f(1)) + (c1 + D + gamma)*h*(f(0) - 2*f(1/2) + f(1))' }] }`,
);
// Roots of degree 3, 3 and 2 span more than minimal polynomials are sought in.
const tower = write(
  'tower.yaml',
  `formulas: [{ interpolate: y(0), collocate: 'f(2^(1/3), 3^(1/3) + sqrt(2))', evaluate: y(1) }]`,
);

/** With a function, whether each formula is exact on it; without, the degree of the first power on which it fails. */
const CASES: [words: string[], fn: string, expected: (number | boolean)[]][] = [
  [['gauss-2'], '', [3, 3, 5]],
  [
    [
      '--interpolate',
      'y(0)',
      '--collocate',
      'f(a, b, c, 1)',
      '--evaluate',
      'y(1)',
      '--where',
      '0 < a < b < c < 1',
      '--cancel',
      'y(1)',
    ],
    '',
    [8],
  ],
  [[tower], '', [3]],
  [['ijam-ibrahim-2019', '--symbolic'], '', [4, 4]],
  [['gauss-2', '--symbolic'], '', [3, 3, 3]],
  [[clashing, '--symbolic'], '', [2]],
  [[fitted], 'cos(u*x + 1)', [true]],
  [[fitted], 'cos(2*u*x)', [false]],
  [[fitted, '--set', 'u=pi/3'], 'cos(pi*x/3 + 1)', [true]],
  [[fitted, '--set', 'u=0'], '', [6]],
];

describeWith(PYTHON ?? 'Python with SymPy')('worksheets', () => {
  test('SymPy reads each back, with its order p and not p + 1', async () => {
    const cases = [];
    for (const [words, fn] of CASES) {
      const [mathematica, maple] = [
        await written('mathematica', 'derive', ...words),
        await written('maple', 'derive', ...words),
      ];
      cases.push({ mathematica, maple, function: fn });
    }
    write('cases.json', JSON.stringify(cases));
    write('reader.py', READER);
    expect(JSON.parse(output(path, PYTHON, 'reader.py'))).toEqual(
      CASES.map(([, , expected]) => [expected, expected]),
    );
  });
});

test.each([
  ['mathematica', ['c10 (for c_1)', 'pD (for D)']],
  ['maple', ['gamma_ (for gamma)', 'D_ (for D)']],
])('a symbol that %s would take for something else is renamed', async (format, renamings) => {
  const text = (await written(format, 'derive', clashing, '--symbolic')).replace(/( \*\))?\n(\(\*|#)/g, '');
  for (const renaming of renamings) expect(text).toContain(renaming);
});

test.each(['mathematica', 'maple'])(
  "in %s, a user's text stays in its string, and no list ends in a comma",
  async (format) => {
    const text = await written(format, 'derive', write('awkward.yaml', awkwardMethod()));
    expect(text).toMatch(/^[ -~\n]*$/);
    expect(text).toMatch(/^ {2}"title" (->|=) "([^"\\]|\\.)*",$/m);
    expect(text).not.toMatch(/,\s*[}\]]/);
  },
);
