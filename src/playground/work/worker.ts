/** The program of a worker: all calls of the API are made here. */
import { InputError, quote, type Face, type Source } from '../../api/face.js';
import { paperUpdates } from '../../api/live/check.js';
import { methodFileText } from '../../api/live/files.js';
import { manuscriptFileText, manuscriptUpdates } from '../../api/live/manuscript.js';
import { methodUpdates } from '../../api/live/method.js';
import { positiveNumberIn, positiveNumbersIn } from '../../api/live/numbers.js';
import { problemUpdates } from '../../api/live/problem.js';
import { regionsOf } from '../../api/live/regions.js';
import { textWithSettings } from '../../api/live/saved.js';
import { anyFailure, type Updates } from '../../api/live/updates.js';
import type { Job, ProblemJob, Reply, Request, Text } from './jobs.js';
import { asField } from './spelling.js';

/** In seconds. Work that the user has asked for can be stopped, so it may be long; bands are drawn unasked. */
const BUDGETS = { asked: 600, unasked: 20 };
const PROGRESS_MILLISECONDS = 200;
const TOLERANCES = [1e-3, 1e-5, 1e-7, 1e-9];

let catalogue: readonly Source[] = [];
let isCancelled = false;

const reply = (message: Reply): void => postMessage(message);
const findMethod = (name: string): Source | undefined =>
  catalogue.find(({ file }) => file === `${name}.yaml`);
const sourceOf = (text: Text): Source => ({ ...text, findMethod });

function faceOfJob(): Face {
  let due = Date.now() + PROGRESS_MILLISECONDS;
  const onProgress = (words: () => string): void => {
    if (Date.now() < due) return;
    due = Date.now() + PROGRESS_MILLISECONDS;
    reply({ kind: 'progress', words: words() });
  };
  return { spell: asField, onProgress };
}

function named(name: string): Source {
  const source = findMethod(name);
  if (!source) throw new InputError(`the catalogue has no method ${quote(name)}.`);
  return source;
}

function studyOf(face: Face, { problem, method, rivals, comparesAtSteps, options }: ProblemJob): Updates {
  const { steps, frequency, unchecked, ...numbers } = options;
  return problemUpdates(face, problem, {
    ...Object.fromEntries(
      Object.entries(numbers).map(([option, text]) => [option, positiveNumberIn(option, text)]),
    ),
    ...(typeof method === 'object'
      ? { method: sourceOf(method.method), methodSettings: method.set }
      : { method: method === undefined ? undefined : named(method) }),
    steps: positiveNumbersIn('steps', steps),
    tolerances: comparesAtSteps ? undefined : TOLERANCES,
    rivals: rivals.map(named),
    frequency,
    unchecked: unchecked === 'true',
    catalogue,
    budget: BUDGETS.asked,
  });
}

async function* repliesTo(job: Job, face: Face): AsyncGenerator<Reply> {
  const budget = BUDGETS.asked;
  if (job.kind === 'paper') return yield* paperUpdates(job.paper, { budget });
  if (job.kind === 'problem') return yield* studyOf(face, job);
  if ('manuscript' in job) {
    const { manuscript, set, letters } = job;
    const options = { set, letters, budget };
    if (job.kind === 'manuscript') return yield* manuscriptUpdates(face, manuscript, options);
    const { format, mathStyle } = job;
    return yield {
      kind: 'file',
      text: await manuscriptFileText(face, manuscript, format, { ...options, mathStyle }),
    };
  }
  const { set, symbolic } = job;
  const source = sourceOf(job.method);
  if (job.kind === 'saved') yield { kind: 'file', text: textWithSettings(source, set) };
  else if (job.kind === 'method')
    yield* methodUpdates(face, source, { set, symbolic, budget, lineWidth: job.lineWidth });
  else if (job.kind === 'regions')
    yield { kind: 'regions', regions: regionsOf(face, source, job, { set, budget: BUDGETS.unasked }) };
  else {
    const { format, mathStyle } = job;
    yield { kind: 'file', text: await methodFileText(source, format, { set, symbolic, budget, mathStyle }) };
  }
}

/** Lets a waiting message in. A timer would do so too, but only after some milliseconds. */
function pause(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve) => (port1.onmessage = resolve)).finally(() => port1.close());
}

async function work(job: Job): Promise<void> {
  const face = faceOfJob();
  // The page times the job from its first reply.
  reply({ kind: 'progress', words: '' });
  try {
    for await (const message of repliesTo(job, face)) {
      reply(message);
      if (message.kind === 'progress') await pause();
      if (isCancelled) break;
    }
    reply({ kind: 'end' });
  } catch (error) {
    reply({ kind: 'end', failure: anyFailure(error, face) });
  }
}

addEventListener('message', ({ data }: MessageEvent<Request>) => {
  isCancelled = data.kind === 'cancel';
  if (data.kind === 'catalogue') catalogue = data.methods.map(sourceOf);
  else if (data.kind !== 'cancel') void work(data);
});
