import { readFileSync } from 'node:fs';
import { strToU8, zipSync } from 'fflate';
import { checkManuscript } from 'offstep';
import { looksLikeManuscript } from '../../src/api/live/reading.js';
import { decodeForEditor, manuscriptSource } from '../../src/api/manuscript-file.js';
import { readManuscript } from '../../src/manuscript/text/manuscript.js';

const tex = String.raw;
const SPACES =
  'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math"';
const documentOf = (body: string): string => `<w:document ${SPACES}><w:body>${body}</w:body></w:document>`;
const docx = (body: string, others = {}): Uint8Array =>
  zipSync({ ...others, 'word/document.xml': strToU8(documentOf(body)) });

const element =
  (name: string) =>
  (...content: string[]): string =>
    `<${name}>${content.join('')}</${name}>`;
const [p, math, para, e, row, cell, table] = [
  'w:p',
  'm:oMath',
  'm:oMathPara',
  'm:e',
  'w:tr',
  'w:tc',
  'w:tbl',
].map(element);
const t = (text: string, format = ''): string => `<w:r><w:rPr>${format}</w:rPr><w:t>${text}</w:t></w:r>`;
const r = (text: string): string => `<m:r><m:t>${text}</m:t></m:r>`;
const sub = (base: string, index: string): string =>
  `<m:sSub>${e(r(base))}<m:sub>${r(index)}</m:sub></m:sSub>`;
const frac = (above: string, below: string): string =>
  `<m:f><m:num>${r(above)}</m:num><m:den>${r(below)}</m:den></m:f>`;
const brackets = (...content: string[]): string => `<m:d>${e(...content)}</m:d>`;
const mark = (kind: string): string => `<w:r><w:fldChar w:fldCharType="${kind}"/></w:r>`;
const code = (text: string): string => `<w:r><w:instrText>${text}</w:instrText></w:r>`;
const field = (own: string, result?: string): string =>
  mark('begin') + own + (result ? mark('separate') + result : '') + mark('end');

const TAB = '<w:r><w:tab/></w:r>';
const PICTURE = '<w:r><w:drawing><blip/></w:drawing></w:r>';
const MATHTYPE = '<w:r><w:object><OLEObject ProgID="Equation.DSMT4"/></w:object></w:r>';
const adams = (three = r('3')): string =>
  sub('y', 'n+1') +
  r('=') +
  sub('y', 'n') +
  r('+') +
  frac('h', '2') +
  brackets(three, sub('f', 'n'), r('−'), sub('f', 'n−1'));
const ADAMS = p(para(math(adams())));

const check = (body: string, others = {}) =>
  checkManuscript({ bytes: docx(body, others), file: 'paper.docx' });
const printed = (body: string, others = {}): string =>
  readManuscript(manuscriptSource(docx(body, others))).text.text;

test('the example, as pandoc turns it into Word, has the findings of its LaTeX', () => {
  const [word, latex] = ['test/manuscript/paper.docx', 'docs/examples/paper.tex'].map((file) =>
    checkManuscript({ bytes: readFileSync(file), file }),
  );
  const facts = ({ formulas, methods, claims, skipped }) => [
    claims.map(({ method, holds, message }) => [method, holds, message]),
    formulas.map(({ target, holds, message, corrections }) => [target, holds, message, corrections]),
    methods.map(({ analysis }) => [analysis.order, analysis.aStable]),
    skipped,
  ];
  expect(facts(word)).toEqual(facts(latex));
  expect([word.unit, latex.unit]).toEqual(['paragraph', 'line']);
});

test('a finding has its paragraph and its number, and no line or column', async () => {
  const result = check(p(t('We take')) + p() + p(math(adams(r('5'))), TAB, t('(7)')));
  expect(result.formulas).toMatchObject([
    { line: 2, label: '7', edits: [{ line: 2, column: null, printed: '5', right: '3' }] },
  ]);
  expect(result.format()).toMatch(/equation \(7\) in paragraph 2[^]*paragraph 2: "5" should be "3"/);
  expect(result.format({ details: true }) + result.methods[0].file).not.toMatch(/\bline|column/);
  expect(await result.page()).toContain('In paragraph 2, ');
});

test.each([
  ['after a #', p(para(math(`<m:eqArr>${e(adams(), r('#'), brackets(r('3')))}</m:eqArr>`)))],
  ['after spaces in the equation', p(para(math(adams(), r('      (3)'))))],
  ['after dots', p(math(adams()), t(' ……… ('), t('3)'))],
  ['on the left', p(t('(3)'), TAB, math(adams()))],
  ['after a sentence', p(t('We take '), math(adams()), TAB, t('(3)'))],
  ['in the next paragraph', ADAMS + p(t('(3)'))],
  ['in the next cell', table(row(cell(p()), cell(ADAMS), cell(p(t('(3)')))))],
  ['in the next cell, as an equation', table(row(cell(ADAMS), cell(p(math(brackets(r('3')))))))],
  ['in a field', p(math(adams()), TAB, t('('), field(code(' SEQ Equation \\* ARABIC '), t('3')), t(')'))],
  ['in a field after a #', p(math(adams(), r('#'), brackets(field(code('SEQ Equation'), r('3')))))],
  [
    'in a field without a result',
    p(t('See '), field(code('SEQ Eq'), t('2'))) +
      p(math(adams()), TAB, t('('), '<w:fldSimple w:instr="SEQ Eq"/>', t(')')),
  ],
  [
    'of MathType',
    p(
      math(adams()),
      TAB,
      field(
        code('MACROBUTTON MTPlaceRef \\* MERGEFORMAT (') +
          field(code('SEQ MTEqn \\c'), code('3')) +
          code(')'),
      ),
    ),
  ],
])('a number %s is a tag', (_, body) => {
  expect(printed(body)).toContain(tex`\tag{3}`);
  expect(check(body)).toMatchObject({ holds: true, formulas: [{ label: '3' }] });
});

test.each([
  [
    'tracked changes',
    p(math(adams(`<w:del>${r('5')}</w:del><w:ins>${r('3')}</w:ins>`))) +
      p(`<w:moveFrom>${math(adams(r('7')))}</w:moveFrom>`),
  ],
  [
    'tracked changes inside runs',
    p(math(adams('<m:r><w:del><m:t>5</m:t></w:del></m:r><m:r><w:ins><w:rPr/><m:t>3</m:t></w:ins></m:r>'))),
  ],
  [
    'a deleted fraction',
    p(
      math(
        adams(),
        `<m:f><m:fPr><m:ctrlPr><w:del/></m:ctrlPr></m:fPr><m:num><w:del>${r('1')}</w:del></m:num><m:den/></m:f>`,
      ),
    ),
  ],
  ['a deleted row', ADAMS + table(row('<w:trPr><w:del/></w:trPr>', cell(p(math(adams(r('5')))))))],
  ['hidden text', p(math(adams()), t('+1', '<w:vanish/>'))],
  [
    'Unicode letters',
    p(math(adams().replaceAll('>y<', '>𝑦<').replaceAll('>f<', '>𝑓<').replace('>h<', '>ℎ<'))),
  ],
  ['the linear form', p(math(r('y_(n+1)=y_n+h(3f_n−f_(n−1))/2')))],
  ['LaTeX in a sentence', p(t(tex`For $5, take $$y_{n+1}=y_n+\frac{h}{2}(3f_n-f_{n-1})$$ now.`))],
  ['typed LaTeX', p(math(r(tex`y_{n+1}=y_n+\frac{h}{2}(3f_n-f_{n-1})`)))],
  [
    'signs typed between its pieces',
    p(
      math(sub('y', 'n+1')),
      t(' = '),
      math(sub('y', 'n')),
      t(' + '),
      math(frac('h', '2'), brackets(sub('3f', 'n'), sub('-f', 'n-1'))),
    ),
  ],
  [
    'ordinary text',
    p(
      ...'y|n+1| = y|n| + h(3f|n| – f|n-1|)/2'
        .split('|')
        .map((text, i) => t(text, i % 2 ? '<w:vertAlign w:val="subscript"/>' : '')),
    ),
  ],
  [
    'a text box',
    p(
      `<w:r><AlternateContent><Choice><w:drawing><w:txbxContent>${ADAMS}</w:txbxContent></w:drawing></Choice><Fallback><w:pict><w:txbxContent>${ADAMS}</w:txbxContent></w:pict></Fallback></AlternateContent></w:r>`,
    ),
  ],
  ['a figure', ADAMS + p(PICTURE) + p(t('Figure 1. The region'))],
])('a formula is read with %s', (_, body) => {
  expect(check(body)).toMatchObject({ holds: true, formulas: [{ degree: 2 }] });
});

test('a table of numbers is a Butcher array', () => {
  const rows = [
    ['0', '', ''],
    ['1', '1', ''],
    ['', '1/2', '1/2'],
  ].map((cells) => row(...cells.map((text) => cell(p(t(text))))));
  expect(check(table(...rows))).toMatchObject({ holds: true, methods: [{ analysis: { order: 2 } }] });
});

test('the prose is kept, with its headings and the footnotes that it refers to', () => {
  const notes = ['It is explicit.', 'Gone.'].map(
    (text, i) => `<w:footnote w:id="${i}">${p(t(text))}</w:footnote>`,
  );
  const others = {
    'word/styles.xml': strToU8(
      `<w:styles ${SPACES}><w:style w:styleId="Titre1"><w:name w:val="heading 1"/></w:style></w:styles>`,
    ),
    'word/footnotes.xml': strToU8(`<w:footnotes ${SPACES}>${notes.join('')}</w:footnotes>`),
  };
  const body =
    p('<w:pPr><w:pStyle w:val="Titre1"/></w:pPr>', t('Stability')) +
    p(
      t('Method '),
      field(code('REF _Ref1 \\h'), t('(3)')),
      t(' is A-stable for $5.'),
      '<w:r><w:footnoteReference w:id="0"/></w:r>',
    );
  expect(printed(body, others)).toBe(
    '\\section{Stability}\n\nMethod (3) is A-stable for \\$5.\n\nIt is explicit.',
  );
});

test.each([
  ['MathType', MATHTYPE],
  ['picture', PICTURE],
  ['MathType', math(sub('y', 'n+1'), r('='), sub('y', 'n'), r('+h'), sub('f', 'n')) + MATHTYPE],
  ['m:novel', math(adams(`<m:novel>${r('3')}</m:novel>`))],
  ['m:novel', math(adams().replace('<m:den>', '<m:novel/><m:den>'))],
  ['special font', math(adams('<m:r><w:sym w:font="Wingdings" w:char="F033"/></m:r>'))],
  ['struck out', math(adams('<m:r><w:rPr><w:strike/></w:rPr><m:t>3</m:t></m:r>'))],
])('an equation is not read, and the reason names: %s', (words, content) => {
  expect(check(p(t('We take the method')) + p(content, TAB, t('(4)')))).toMatchObject({
    holds: false,
    formulas: [],
    skipped: [{ line: 2, label: '4', reason: expect.stringContaining(words) }],
  });
});

test('pictures do not count towards the limit on text', () => {
  expect(check(ADAMS, { 'word/media/image1.png': [new Uint8Array(3e6), { level: 0 }] }).holds).toBe(true);
});

test('an archive that unpacks too far is refused, whatever size it states', () => {
  const bomb = docx(' '.repeat(21e6));
  expect(() => checkManuscript(bomb)).toThrow('over the limit of 20 MB');
  const directory = Buffer.from(bomb).lastIndexOf('PK\x01\x02');
  for (const at of [22, directory + 24]) new DataView(bomb.buffer).setUint32(at, 1000, true);
  expect(() => checkManuscript(bomb)).toThrow('damaged');
});

test.each([
  ['is damaged', docx(ADAMS).subarray(0, 200)],
  ['is damaged', docx('<w:p>')],
  ['is damaged', docx('<w:p>'.repeat(1e5) + '</w:p>'.repeat(1e5))],
  ['1,000,000 tags', docx('<w:p/>'.repeat(1e6))],
  ['no Word file', zipSync({ 'paper.tex': strToU8('text') })],
  ['(.odt)', zipSync({ mimetype: [strToU8('application/vnd.oasis.opendocument.text'), { level: 0 }] })],
  ['(.doc)', Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1)],
  ['this is a PDF', strToU8('%PDF-1.7\n'.padEnd(2e6, '\0'))],
])('a file is refused with the words: %s', (words, bytes) => {
  expect(() => checkManuscript(bytes)).toThrow(words);
});

test("the page's editor gets a text that gives the same findings", () => {
  const text = decodeForEditor(docx(ADAMS), 'paper.docx');
  expect(looksLikeManuscript(text)).toBe(true);
  expect(checkManuscript({ text, file: 'paper.docx' }).format()).toBe(check(ADAMS).format());
});
