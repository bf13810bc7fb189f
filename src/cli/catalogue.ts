/** `offstep/catalogue`: method and problem files, by path or by their name in the catalogue. It needs Node. */
import type { Source } from '../api/face.js';
import { catalogueFile, load, namesOf } from './sources.js';

/** From a path, a name in the catalogue, or `-` for the standard input. */
export function loadMethod(name: string): Source {
  return load('method', name);
}

/** From a path, a name in the catalogue, or `-` for the standard input. */
export function loadProblem(name: string): Source {
  return load('problem', name);
}

/** Every method of the catalogue, by name. */
export function catalogueMethods(): Source[] {
  return namesOf('method').map((name) => catalogueFile('method', name));
}

/** Every problem of the catalogue, by name. */
export function catalogueProblems(): Source[] {
  return namesOf('problem').map((name) => catalogueFile('problem', name));
}
