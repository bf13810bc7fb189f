/** What the commands of a manuscript mean. A meaning ends with its group, unless it is global. */

/** With neither key, it is one token or a group. */
export interface Parameter {
  /** Of an argument in brackets, which may be left out. */
  readonly fallback?: readonly string[];
  /** What ends the argument. */
  readonly delimiter?: readonly string[];
}

export interface Macro {
  readonly kind: 'macro';
  /** What must follow its name. */
  readonly prefix?: readonly string[];
  readonly parameters: readonly Parameter[];
  readonly body: readonly string[];
}

export type Meaning =
  | Macro
  /** The meaning that a command has in LaTeX or in a package, as \let takes it. */
  | { readonly kind: 'builtIn'; readonly name: string }
  /** It cannot be expanded. The body is all that it may print. */
  | { readonly kind: 'unknown'; readonly body: readonly string[] };

/** A condition that has no known value. */
export const UNDECIDED = '\\if?';

export const plainMacro = (body: readonly string[], count = 0): Macro => ({
  kind: 'macro',
  parameters: Array.from({ length: count }, () => ({})),
  body,
});

export const isSame = (a: Meaning, b: Meaning): boolean => JSON.stringify(a) === JSON.stringify(b);

/** For a command that has one of two meanings. */
export function either(a: Meaning, b: Meaning): Meaning {
  if (isSame(a, b)) return a;
  if (b.kind === 'builtIn' && b.name.startsWith('\\if')) return { kind: 'builtIn', name: UNDECIDED };
  return { kind: 'unknown', body: [...new Set([a, b].flatMap((one) => ('body' in one ? one.body : [])))] };
}

export class Meanings {
  /** For each name, its meanings from the outermost group inwards. */
  private readonly stacks = new Map<string, { readonly meaning: Meaning; readonly depth: number }[]>();
  /** The names that each open group has defined. */
  private readonly groups: string[][] = [];

  get depth(): number {
    return this.groups.length;
  }

  get(name: string): Meaning | undefined {
    return this.stacks.get(name)?.at(-1)?.meaning;
  }

  set(name: string, meaning: Meaning, isGlobal = false): void {
    const depth = isGlobal ? 0 : this.depth;
    const stack = this.stacks.get(name) ?? [];
    while ((stack.at(-1)?.depth ?? -1) >= depth) stack.pop();
    stack.push({ meaning, depth });
    this.stacks.set(name, stack);
    this.groups[depth - 1]?.push(name);
  }

  beginGroup(): void {
    this.groups.push([]);
  }

  endGroup(): void {
    const { depth } = this;
    for (const name of this.groups.pop() ?? []) {
      const stack = this.stacks.get(name);
      if (stack?.at(-1)?.depth === depth) stack.pop();
    }
  }
}
