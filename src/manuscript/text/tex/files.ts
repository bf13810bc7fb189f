/** Follows the commands that take in a file or end one. */
import { last } from '../../../exact/list.js';
import { InputError, quote } from '../../../syntax/errors.js';
import { LIMITS } from '../../../syntax/limits.js';
import { typedText, type NamedSource } from '../markup.js';
import type { Expander } from './expander.js';
import { placeOf, type OpenFile } from './input.js';
import { spelt, traceOf, type Token } from './tokens.js';

const MOST_CHARACTERS = 4 * LIMITS.fileBytes;
const MOST_FILES = 200;

const INPUT = /^\\(?:input|include|subfile(?:include)?|(sub)?(import|inputfrom|includefrom))$/;
const SUBFILE = /^[^%\n]*?\\documentclass\s*\[([^\]\n]+)\]\s*\{subfiles\}/m;
const ROOT = /^%[ \t]*!\s*TeX\s+root\s*=[ \t]*(.*\S)/im;

/** Stands in the input for text that is in the paper and is not read. It is not printed. */
export const GAP = '\\<gap>';

const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);

interface Origin {
  /** Its name, and those of the files that took it in. */
  readonly within: readonly string[];
  /** Where \import has it look for files first, from the manuscript's folder. */
  readonly folder: string;
  /** Only the preamble of a root is read. */
  readonly isRoot?: boolean;
}

export class Files {
  private readonly origins = new Map<OpenFile, Origin>();
  /** The files that have begun a document, since a subfile has one of its own. */
  private readonly documents: OpenFile[] = [];
  /** The folder in which TeX is run. */
  private rootFolder = '';
  private characters = 0;

  constructor(
    private readonly main: NamedSource,
    private readonly tex: Expander,
  ) {
    this.count(main, tex.input.files[0], { within: [main.file], folder: '' });
  }

  private count({ text }: NamedSource, file: OpenFile, origin: Origin): void {
    if (
      (this.characters += text.length) > MOST_CHARACTERS ||
      this.origins.set(file, origin).size > MOST_FILES
    )
      throw new InputError(
        `with the files that it takes in, it is over the limit of 4 MB or ${MOST_FILES} files.`,
        {
          file: this.main.file,
        },
      );
  }

  /** Opens the first that is there of a name in several folders. */
  private open(
    token: Token,
    wanted: string,
    folders: readonly string[],
    originOf: (path: string) => Origin,
  ): boolean {
    for (const path of new Set(folders.map((folder) => folder + wanted))) {
      const found = this.main.findInput?.(path);
      if (!found) continue;
      const [source, origin] = [{ ...found, file: found.file ?? path }, originOf(path)];
      if (origin.within.includes(source.file))
        throw new InputError(`${quote(wanted)} takes itself in. Remove this \\input.`, placeOf(token));
      const file = this.tex.input.open(typedText(source));
      this.count(source, file, { ...origin, within: [...origin.within, source.file] });
      return true;
    }
    return false;
  }

  private leaveGap(token: Token): void {
    this.tex.input.putBack([{ text: GAP, source: traceOf(token) }]);
  }

  private noteMissing(token: Token, wanted: string): void {
    this.tex.input.note(
      token,
      `${quote(wanted)} was not read: \\input is followed only to files in the manuscript's folder.`,
    );
  }

  /** A chapter has the macros of its root, and an unknown number of equations before it. */
  readRoot(): void {
    const { text, file } = this.main;
    const { main } = this.tex.input;
    const subfile = SUBFILE.exec(main.text);
    const named = subfile ?? (/^[^%\n]*\\documentclass/m.test(text) ? null : ROOT.exec(main.text));
    if (!named || named[1] === file.replace(/^.*[\\/]/, '')) return;
    const [token, root] = [{ text: named[0], source: main, at: named.index }, named[1].trim()];
    this.rootFolder = folderOf(root);
    this.leaveGap(token);
    const isFound = this.open(token, root, [''], () => ({
      within: [],
      folder: this.rootFolder,
      isRoot: true,
    }));
    if (!isFound && subfile) this.noteMissing(token, root);
  }

  /** In braces, or else up to the next space. */
  private name(): string {
    const { tex } = this;
    if (tex.input.peek() === '{') return spelt(tex.expanded(tex.input.argument())).replaceAll('"', '');
    let [name, token] = ['', tex.input.takeAfterSpaces()];
    for (; token && /^[^\s\\{}]$/u.test(token.text); token = tex.input.take()) name += token.text;
    if (token) tex.input.putBack([token]);
    return name;
  }

  private takeIn(token: Token, [, isRelative, isImport]: RegExpExecArray): void {
    const { input } = this.tex;
    const { within = [], folder = '' } = this.origins.get(last(input.files)) ?? {};
    input.accept('*');
    const wanted = isImport ? this.name().replace(/[^/]$/, '$&/') + this.name() : this.name();
    // A chapter that names no root may still have one in the folder above.
    const usual = [this.rootFolder, '', '../'];
    const folders = (folder && (isRelative || !isImport) ? [folder] : []).concat(usual);
    const movesFolder = Boolean(isImport) || token.text.startsWith('\\subfile');
    if (
      this.open(token, wanted, folders, (path) => ({ within, folder: movesFolder ? folderOf(path) : folder }))
    )
      return;
    this.noteMissing(token, wanted);
    this.leaveGap(token);
  }

  /** True if the token has been carried out, and is not printed. An end that may not be in the paper is not obeyed. */
  read(token: Token): boolean {
    const { input, conditions } = this.tex;
    const file = last(input.files);
    const command = INPUT.exec(token.text);
    if (command) this.takeIn(token, command);
    else if (token.text === '\\endinput') {
      const lineEnd = file.source.text.indexOf('\n', file.offset);
      if (conditions.isInDoubt) this.leaveGap(token);
      else if (lineEnd >= 0) file.end = Math.min(file.end, lineEnd + 1);
    } else if (token.text === '\\begin{document}') {
      if (this.origins.get(file)?.isRoot) input.close(file);
      else this.documents.push(file);
      // What a subfile defines ends with it.
      if (this.documents.length > 1) this.tex.meanings.beginGroup();
    } else if (token.text === '\\end{document}') {
      if (conditions.isInDoubt && this.documents.at(-1) !== file) return true;
      if (this.documents.length > 1) this.tex.meanings.endGroup();
      const own = this.documents.pop();
      if (!conditions.isInDoubt) input.close(own && input.files.includes(own) ? own : input.files[0]);
    } else return false;
    return true;
  }
}
