/**
 * The claims of one sentence. Only a few plain forms are taken to assert something of a method. Any word that could make
 * a claim conditional, reported or denied leaves it loose, and a loose claim is never judged.
 */
import { CITATION, DISPLAY } from './sentences.js';

export type Property =
  | { readonly claim: 'order'; readonly claimed: number }
  | { readonly claim: 'zeroStable' | 'aStable' | 'lStable' | 'pStable'; readonly claimed: boolean };

/** A phrase that stands for a method, such as "the new block method (9)", "(9)" or "it". */
export interface Mention {
  /** `definite`: the or our method. `pointing`: it, this method, or the resulting one. `other`: a method, some methods, or one that is cited. */
  readonly kind: 'definite' | 'pointing' | 'other';
  /** Whether it says "our" or "new", and so means what the paper proposes. */
  readonly isProposed: boolean;
  /** The words that tell it from other methods, such as "backward euler". */
  readonly name: string;
  /** Each is one number or label, or the two ends of a range. */
  readonly references: readonly (readonly string[])[];
  /** The display that it introduces. */
  readonly display?: number;
  /** The last display before it in its sentence, or -1. */
  readonly displayBefore: number;
  /** Whether it is the subject of its clause, and not the object of a preposition. */
  readonly standsFree: boolean;
  /** Whether it says "following" or "below". */
  readonly looksAhead: boolean;
  /** Whether it is the subject of its sentence. */
  readonly opens: boolean;
  readonly claims: readonly Assertion[];
}

export interface Assertion {
  readonly property: Property;
  /** Cases to which it is limited, such as "k = 4" or "order 5". Each makes a claim of its own. */
  readonly cases: readonly string[];
  readonly isLoose: boolean;
  /** Whether it only stands beside its noun, as in "an A-stable method". */
  readonly isAttribute: boolean;
}

const CARDINALS =
  'one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen'.split(
    ' ',
  );
const ORDINALS =
  'first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth fifteenth sixteenth'.split(
    ' ',
  );
const STABILITIES = { zero: 'zeroStable', a: 'aStable', l: 'lStable', p: 'pStable' } as const;

const anyOf = (words: string): string => `(?:${words.replace(/ /g, '|').replaceAll('_', ' ')})`;
const NUMBER = String.raw`(?:\d{1,2}|${CARDINALS.join('|')})\b(?![-+/^(=]|\.\d|[a-z])`;
const NUMBERS = String.raw`${NUMBER}(?:(?: ?, ?|,? and )(?:p ?= ?)?${NUMBER})*`;
const numbersIn = (text: string): number[] =>
  (text.match(/\d+|[a-z]{3,}/g) ?? [])
    .map((word) => Number(word) || CARDINALS.indexOf(word) + 1)
    .filter(Boolean);

/** Phrases become tokens, which the patterns below are written in. <s:a> is A-stable, and <o:4> is "of order 4". */
const TOKENS: readonly (readonly [RegExp, (...match: string[]) => string])[] = [
  [/\((#[^()\s]+|(?:[a-z]\.)?\d+(?:\.\d+)*[a-z]?)\)/g, (_, name) => `<r:${name}>`],
  [
    new RegExp(`\\b(?:for|at) (?:the )?orders? (?:p ?= ?)?(${NUMBERS})`, 'g'),
    (_, list) =>
      `<q:${numbersIn(list)
        .map((n) => `order ${n}`)
        .join('|')}>`,
  ],
  [
    new RegExp(
      String.raw`(?<![:|])\b(?:(?:convergence|consistency|classical|algebraic|uniform|global) )?orders?(?: of (?:accuracy|convergence|consistency))?(?: is| of)?(?: at least)? (?:p ?= ?)?(${NUMBERS})`,
      'g',
    ),
    (_, list) => `<o:${numbersIn(list).join('|')}>`,
  ],
  [
    new RegExp(
      String.raw`\b(?:(\d{1,2})\^?(?:st|nd|rd|th)|(${ORDINALS.join('|')}))[- ]order(?:[- ](?:accurate|convergent|accuracy|convergence))?`,
      'g',
    ),
    (_, digits, word) => `<a:${digits ?? ORDINALS.indexOf(word) + 1}>`,
  ],
  [
    new RegExp(String.raw`\b(?:(?:for|with|when|at) )?([a-z]) ?= ?(${NUMBERS})`, 'g'),
    (_, letter, list) =>
      `<q:${numbersIn(list)
        .map((n) => `${letter} = ${n}`)
        .join('|')}>`,
  ],
];

function tokenized(sentence: string): string {
  const marked = sentence
    .replace(/\s+/g, ' ')
    .replace(/[‐‑–—]|--+/g, '-')
    .replace(/\b([ALP])-(?= and [ALP]-stable)/g, '$1-stable')
    .replace(/\b[Tt]he order of ((?:the|this|our) (?:[\w-]+ ){1,3}(?:\(\S+\) )?)is\b/g, '$1has order')
    .replace(
      /(?<![\w)-])(?:([ALP]) ?- ?|([Zz]ero|0)[- ]+)[Ss]table\b/g,
      (_, letter?: string) => `<s:${letter ?? 'zero'}>`,
    )
    .replaceAll(CITATION, '<c>')
    .replace(DISPLAY, '<d:$1>')
    .replace(/^ ?§? ?(?:\d+(?:\.\d+)*\.? |\([a-z]\) )?/, '');
  // A label keeps its capitals.
  const lower = marked.replace(/\(#[^()\s]+\)|[A-Z]/g, (part) =>
    part.length > 1 ? part : part.toLowerCase(),
  );
  return TOKENS.reduce((text, [pattern, change]) => text.replace(pattern, change), lower)
    .replace(/ (?=[,.;:])/g, '')
    .trim();
}

const PREPOSITION = anyOf(
  'of for in with from to by than as on at like unlike into between against over via using without',
);
const DETERMINER = anyOf(
  'the this our an? these those both such their his her its any no every each all some other another many most',
);
const VERB = anyOf(
  'is are was were be been being has have had remains? becomes? gives? yields? obtain get derive consider propose present use call shows?',
);
const STOP = `(?:${PREPOSITION}|${DETERMINER}|${VERB}|${anyOf('and or but not that which we it if so thus hence then therefore while whereas although though since because however also only now here')})`;
const NOUN = `${anyOf('method scheme formula integrator rule algorithm block tableau pair corrector predictor procedure discreti[sz]ation')}[se]?\\b`;
const MODIFIER = String.raw`(?:<[sa]:\w+>(?:,| and)?|(?!${STOP}\b)[a-z\d][\w'’-]*)`;
const REFERENCE = '<r:[^>]+>';
const REFERENCES = `(?:${anyOf('eqs?\\. eqns?\\. equations?')} ?)?${REFERENCE}(?:(?: ?- ?| to | through |,? and |, )${REFERENCE})*`;
const BESIDE = `(?:,? (?:of|with|having) (?:an? )?<o:[^>]+>(?: and <s:\\w+>)?| (?:(?:given|defined|derived|presented) )?(?:in |by )?${REFERENCES}| <q:[^>]+>| <d:\\d+>| <c>| \\([a-z][\\w-]*\\)| above| below)`;
const PHRASE = `(?:(?<determiner>${DETERMINER}) )?(?<modifiers>(?:${MODIFIER} ){0,7})(?<noun>${NOUN})(?<beside>${BESIDE}*)`;
const MENTION = new RegExp(
  `(?<![\\w<:-])(?:${PHRASE}|(?<bare>${REFERENCES})|(?<pronoun>it|this(?= (?:is|has) )|its(?= <o:))\\b|(?<word>(?!${STOP}\\b)[a-z][\\w'’-]*)(?= (?:is|has) (?:not |of )?<[saod]:))|(?<display><d:\\d+>)(?=,? (?:which|that) )`,
  'g',
);

const ADVERB = `(?:${anyOf('also thus therefore hence then both indeed clearly still again even itself in_fact')} )*`;
const PLAIN = anyOf('consistent convergent explicit implicit symmetric self-starting stable accurate');
const COPULA = `${ADVERB}(?:${anyOf('is are has have possess(?:es)? attains? achieves? turns_out_to_be')} ${ADVERB}(?:${anyOf('found shown proved proven seen')} to (?:be|have) )?)`;
const ITEM = `(?<negation>not |neither |nor )?${ADVERB}(?<item>(?:of |with )?(?:an? )?<[sao]:[^>]+>(?! ${MODIFIER} ${NOUN}| ${NOUN})|${PLAIN}\\b(?! ${MODIFIER} ${NOUN}| ${NOUN})|(?:an?|the) (?:${MODIFIER} ){0,7}${NOUN}(?:,? (?:of|with) <o:[^>]+>)?)`;
const FIRST_ITEM = new RegExp(`^(?:(?:,? (?:which|that))? ${COPULA}|(?= <o:) )${ITEM}`);
const NEXT_ITEM = new RegExp(`^(?:,? (?:and|but|yet)|,|(?= nor )|(?= with )) (?:${COPULA})?${ITEM}`);
const INTRODUCES = new RegExp(
  `^(?: of [a-z]+)?(?:[,:]| <q:[^>]+>| with \\S+ ?= ?\\S+(?= is\\b|:)| for \\S+ ?= ?f\\([^()]*\\)| ${anyOf('is are reads? given defined written by as follows takes has the form which that namely')}\\b)* <d:(\\d+)>`,
);

/** What may follow a claim without limiting it. */
const ENDING = new RegExp(
  `^(?:$|[.:;]| <d:|,? ${anyOf('and but so hence since because although though whereas while which as see')}\\b|, ${anyOf('respectively making i\\.e\\.')}| <c>[.,;]| by ${anyOf('theorem lemma definition construction')})`,
);
/** Anywhere in a sentence, these make it a definition or a supposition. */
const SUPPOSING = new RegExp(
  `\\b${anyOf('if iff whether absurd suppose assume assuming said_to called provided unless')}\\b|\\?$`,
);
const HEDGE = new RegExp(
  `\\b${anyOf('would could may might should must cannot can_not never nobody almost nearly except only whenever when where once seek sought want wish aim goal try hope expect(?:ed)? requir\\w+ claim\\w* assert\\w* state[sd] report\\w* believ\\w* thought think conjectur\\w* alleg\\w* suggest\\w* says? said writes? wrote wrong\\w* false\\w* incorrect\\w* mistak\\w* erroneous\\w* contrary appears? seems? looks? would-be')}\\b`,
);
/** What follows any other "that" may be reported or denied, as in "it is a myth that". */
const SHOWING = new RegExp(
  `\\b${anyOf('show[ns]? showed prove[dns]? follows seen? note[ds]? verif\\w+ conclude[ds]? find found establish\\w* clear obvious impl\\w+ means indicates? reveals? confirms? observed? recall so')}(?: \\S+){0,3} that\\b|\\bthat is,`,
);
/** Before the subject, these set it in special circumstances, or deny what follows. */
const SETTING = new RegExp(
  `\\b${anyOf("here not no n't none nor neither for with without on under after before using applied combined together given in(?!_(?:conclusion|fact|particular|addition|summary|section|table|fig|this_(?:paper|work|section))) to(?!_(?:see|show|prove|verify|check|conclude|summari[sz]e)) by(?!_(?:theorem|lemma|definition|construction|contrast))")}\\b|<c>`,
);
/** Any other phrase before the subject may change the method, as "made implicit," does. */
const CONNECTIVE = new RegExp(
  `(?:^|[,;] )(?:(?:and )?${anyOf('thus hence therefore consequently so moreover furthermore however clearly indeed also finally that_is in_(?:conclusion|fact|particular|addition|summary) by_(?:theorem|lemma|definition|construction)[^,]*')})?, $`,
);
/** In characters. What is longer is a table or a list, and the search in it would be slow. */
const LONGEST_SENTENCE = 2000;
/** These tell no method from another. */
const NEUTRAL = new RegExp(
  `^(?:<.*|${anyOf('new newly proposed present above resulting following derived obtained developed constructed numerical block hybrid well-known')})$`,
);

function propertiesIn(text: string, isDenied = false): Property[] {
  return [...text.matchAll(/<([sao]):([^>]+)>/g)].flatMap(([, kind, value]): Property[] => {
    if (kind === 's') return [{ claim: STABILITIES[value as keyof typeof STABILITIES], claimed: !isDenied }];
    // That a method is not of an order is no claim that we decide.
    return isDenied ? [] : [{ claim: 'order', claimed: Math.min(...value.split('|').map(Number)) }];
  });
}

const casesIn = (text: string): string[] => [...text.matchAll(/<q:([^>]+)>/g)].at(-1)?.[1].split('|') ?? [];

function referencesIn(text: string): string[][] {
  return [...text.matchAll(/<r:([^>]+)>(?:(?: ?- ?| to | through )<r:([^>]+)>)?/g)].map(([, from, to]) =>
    to ? [from, to] : [from],
  );
}

/** What is said after a subject, and how many characters that takes. */
function predicateOf(rest: string): { properties: Property[]; length: number } {
  const properties: Property[] = [];
  let [length, wasDenied] = [0, false];
  for (let match = FIRST_ITEM.exec(rest); match; match = NEXT_ITEM.exec(rest.slice(length))) {
    const { negation, item } = match.groups ?? {};
    // In "not A-stable and L-stable" the reach of the "not" is unclear, and so it is in "not an A-stable method of order 2".
    const isUnclear =
      (wasDenied && !negation && !/ (?:but|yet|is|are|has|have) /.test(match[0])) ||
      (negation && propertiesIn(item).length > 1);
    if (!isUnclear) properties.push(...propertiesIn(item, Boolean(negation)));
    [length, wasDenied] = [length + match[0].length, Boolean(negation)];
  }
  return { properties, length };
}

export function mentionsIn(sentence: string): Mention[] {
  if (sentence.length > LONGEST_SENTENCE) return [];
  const text = tokenized(sentence);
  const isSupposed = SUPPOSING.test(text);
  const mentions: Mention[] = [];
  const finder = new RegExp(MENTION);
  /** Where the last predicate ended. */
  let done = 0;
  for (let match = finder.exec(text); match; match = finder.exec(text)) {
    const {
      determiner = '',
      modifiers = '',
      noun,
      beside = '',
      bare,
      pronoun,
      word,
      display: own,
    } = match.groups ?? {};
    const [before, rest] = [text.slice(0, match.index), text.slice(finder.lastIndex)];
    const predicate = predicateOf(rest);
    const [trailing] = /^(?:,? <q:[^>]+>)?/.exec(rest.slice(predicate.length)) ?? [''];
    const after = rest.slice(predicate.length + trailing.length);
    const display =
      /<d:(\d+)>/.exec(own ?? beside)?.[1] ??
      INTRODUCES.exec(rest)?.[1] ??
      (predicate.length > 0 ? /^: <d:(\d+)>/.exec(after)?.[1] : undefined);
    const references = referencesIn(bare ?? beside);
    const words = word
      ? [word]
      : modifiers.split(' ').filter((one) => one && one !== 'and' && !NEUTRAL.test(one));
    // "The predictor in (3)" and "the first formula" are parts of a method.
    const isPart =
      /^(?:predictor|corrector)/.test(noun) ||
      (/\bin <r:|\bin eq/.test(beside) && (words.length > 0 || noun === 'formula'));
    const isPlural = /s$|ae$/.test(noun ?? '') && !/^formula/.test(noun);
    const isOffered =
      /\bwe (?:derive|propose|present|develop|construct) $/.test(before) && /^an?$/.test(determiner);
    const isDefinite =
      isOffered ||
      /^(?:the|this|our)$/.test(determiner) ||
      (!determiner && (!noun || words.length + references.length > 0 || display !== undefined));
    const isOther = beside.includes('<c>') || !isDefinite || isPlural || isPart;
    const isPointing = pronoun || determiner === 'this' || /\b(?:resulting|obtained) /.test(modifiers);
    // A reason that is given first sets no condition.
    const setting = before.slice(done).replace(/^(?:since|because) [^,]*, $/, '');
    const standsFree = !new RegExp(`\\b${PREPOSITION} $`).test(before);
    const isHedged =
      HEDGE.test(before) ||
      HEDGE.test(
        after.replace(/[,;] (?:and|but|whereas|while|although|since|because) .*| (?:since|because) .*/, ''),
      ) ||
      !standsFree ||
      (/\bthat\b/.test(before) && !SHOWING.test(before)) ||
      (isPart && references.length > 0 && /\bin /.test(beside));
    const assertion = (property: Property, isAttribute: boolean): Assertion => ({
      property,
      cases: casesIn(isAttribute ? beside : text.slice(done, finder.lastIndex) + trailing),
      isLoose:
        isHedged ||
        (isAttribute
          ? /\b(?:not?|never)\b/.test(before)
          : SETTING.test(setting) ||
            (setting.endsWith(', ') && !CONNECTIVE.test(setting)) ||
            !ENDING.test(after) ||
            (/<o:\d+\|/.test(rest.slice(0, predicate.length)) && references.length > 1)),
      isAttribute,
    });
    const isGeneric =
      /^(?:an?|any|no|every|each|all|some|such)$/.test(determiner) && references.length === 0 && !display;
    const claims = [
      ...propertiesIn(modifiers + beside).map((one) => assertion(one, true)),
      ...(isGeneric ? [] : predicate.properties).map((one) => assertion(one, false)),
    ];
    mentions.push({
      kind: isOther ? 'other' : isPointing ? 'pointing' : 'definite',
      isProposed: isOffered || determiner === 'our' || /\b(?:new|proposed|present) /.test(modifiers),
      name: words.map((one) => one.replace(/['’]s$/, '')).join(' '),
      references,
      display: display === undefined ? undefined : Number(display),
      displayBefore: Number(/.*<d:(\d+)>/.exec(before)?.[1] ?? -1),
      standsFree,
      looksAhead: /\b(?:following|below)\b/.test(modifiers + beside),
      opens: /^(?:\w+,? )?$/.test(before),
      claims: isSupposed ? [] : claims,
    });
    finder.lastIndex += predicate.length + trailing.length;
    if (predicate.properties.length > 0) done = finder.lastIndex;
  }
  return mentions;
}

/** The cases that a sentence names, such as "k = 4" and "order 5". */
export function casesNamedIn(sentence: string): string[] {
  return [...tokenized(sentence).matchAll(/<([qao]):([^>|]+)>/g)].map(([, kind, value]) =>
    kind === 'q' ? value : `order ${value}`,
  );
}
