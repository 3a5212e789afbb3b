/**
 * Just enough GLSL syntax to cut text at sensible places. The checked tree keeps no offsets and
 * no macros, and a wrong cut costs little, since the compiler sees every edit before a driver does.
 */

export interface Word {
  text: string;
  start: number;
  end: number;
}

/** Words from `from` up to, but not including, `to`. */
export interface Span {
  from: number;
  to: number;
}

export interface Statement extends Span {
  /** The statements of each body: one for a block, loop or function, and two with an `else`. */
  bodies: Statement[][];
}

const TOKEN =
  /\/\/.*|\/\*[^]*?\*\/|#(?:\\\r?\n|.)*|\.?\d(?:[eE][+-]|[\w.])*|\w+|\+\+|--|&&|\|\||\^\^|[-+*/<>=!]=|\S/g;
const OPENERS = ['(', '[', '{'];
const CLOSERS = [')', ']', '}'];

/** A shader's words, without comments. A directive is one word. */
export class Source {
  readonly words: Word[];
  /** For each bracket, where its partner is. */
  private readonly partners = new Map<number, number>();

  constructor(readonly text: string) {
    this.words = [...text.matchAll(TOKEN)]
      .filter(([word]) => !/^\/[/*]/.test(word))
      .map(({ 0: word, index }) => ({ text: word, start: index, end: index + word.length }));
    const open: number[] = [];
    this.words.forEach(({ text: word }, index) => {
      if (OPENERS.includes(word)) open.push(index);
      const opener = CLOSERS.includes(word) ? open.pop() : undefined;
      if (opener !== undefined) this.partners.set(opener, index).set(index, opener);
    });
  }

  wordAt(index: number): string {
    return this.words[index]?.text ?? '';
  }

  /** The other bracket of a pair. Any other word is its own partner. */
  partnerOf(index: number): number {
    return this.partners.get(index) ?? index;
  }

  /** The word after this one, or after the brackets that it opens. */
  after(index: number): number {
    return Math.max(index, this.partnerOf(index)) + 1;
  }

  /** The places in a span that are within none of its brackets, and those that open them. */
  outermost({ from, to }: Span): number[] {
    const places: number[] = [];
    for (let index = from; index < to; index = this.after(index)) places.push(index);
    return places;
  }

  textOf({ from, to }: Span): string {
    return from < to ? this.text.slice(this.words[from].start, this.words[to - 1].end) : '';
  }

  /** The spans must be in order and apart. Lines that are left blank go too. */
  replaced(spans: Span[], replacement = ''): string {
    const kept = [...spans, undefined].map((span, index) =>
      this.text.slice(
        index > 0 ? this.words[spans[index - 1].to - 1].end : 0,
        span && this.words[span.from].start,
      ),
    );
    return kept.join(replacement).replace(/^[ \t]*\r?\n/gm, '');
  }

  statements({ from, to }: Span = { from: 0, to: this.words.length }): Statement[] {
    const list: Statement[] = [];
    for (let index = from; index < to; index = list[list.length - 1].to) {
      list.push(this.statementAt(index, to));
    }
    return list;
  }

  private statementAt(from: number, limit: number): Statement {
    const first = this.wordAt(from);
    if (first.startsWith('#')) return { from, to: from + 1, bodies: [] };
    if ((first === 'if' || first === 'for') && this.after(from + 1) < limit) {
      const parts = [this.statementAt(this.after(from + 1), limit)];
      if (first === 'if' && this.wordAt(parts[0].to) === 'else' && parts[0].to + 1 < limit) {
        parts.push(this.statementAt(parts[0].to + 1, limit));
      }
      const bodies = parts.map((part) =>
        this.wordAt(part.from) === '{' ? part.bodies[0] : [part],
      );
      return { from, to: parts[parts.length - 1].to, bodies };
    }
    for (let index = from; index < limit; index = this.after(index)) {
      const word = this.wordAt(index);
      if (word === ';') return { from, to: index + 1, bodies: [] };
      // Any other brace is a struct's, whose declaration runs on to a semicolon.
      if (word === '{' && (index === from || this.wordAt(index - 1) === ')')) {
        const to = this.after(index);
        return { from, to, bodies: [this.statements({ from: index + 1, to: to - 1 })] };
      }
    }
    return { from, to: limit, bodies: [] };
  }
}

/** Every list of statements in and under a list, outer ones first. */
export function listsIn(list: Statement[]): Statement[][] {
  return [list, ...list.flatMap(({ bodies }) => bodies.flatMap(listsIn))];
}
