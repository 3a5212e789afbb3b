/**
 * One quick pass over JSON with comments, for what `JSON.parse` cannot tell: where things are.
 * It checks no syntax. A full parser in JavaScript takes five times as long on a large scene.
 */
import type { Path } from '../field.js';

export interface OutlineVisitor {
  /** A key, or an item of an array. `path` is valid during the call only. */
  entry?(path: Path, offset: number): void;
  /** An opening bracket, inside `depth` others. */
  open?(depth: number, offset: number): void;
  /** A comment or a trailing comma. */
  surplus?(start: number, end: number): void;
}

const [SPACE, QUOTE, COMMA, SLASH, STAR, BACKSLASH] = codesOf(' ",/*\\');
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = codesOf('[]{}');

function codesOf(characters: string): number[] {
  return [...characters].map((character) => character.charCodeAt(0));
}

function endOfString(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text.charCodeAt(at) !== QUOTE) {
    at += text.charCodeAt(at) === BACKSLASH ? 2 : 1;
  }
  return at + 1;
}

/** Undefined if no whole comment begins here. */
function endOfComment(text: string, start: number): number | undefined {
  const kind = text.charCodeAt(start + 1);
  if (kind !== SLASH && kind !== STAR) return undefined;
  const end = text.indexOf(kind === STAR ? '*/' : '\n', start + 2);
  if (kind === SLASH) return end < 0 ? text.length : end;
  return end < 0 ? undefined : end + 2;
}

function keyIn(literal: string): string {
  try {
    return literal.includes('\\') ? (JSON.parse(literal) as string) : literal.slice(1, -1);
  } catch {
    return literal;
  }
}

/** Stops early at some errors of syntax. */
export function outline(text: string, visitor: OutlineVisitor): void {
  const path: (string | number)[] = [];
  let entryIsDue = false;
  let comma = -1;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code <= SPACE) continue;
    if (code === SLASH) {
      const end = endOfComment(text, at);
      if (end === undefined) return;
      visitor.surplus?.(at, end);
      at = end - 1;
    } else if (code === COMMA) {
      if (entryIsDue || path.length === 0) return;
      entryIsDue = true;
      comma = at;
    } else if (code === CLOSE_ARRAY || code === CLOSE_OBJECT) {
      if (entryIsDue && comma >= 0) visitor.surplus?.(comma, comma + 1);
      entryIsDue = false;
      if (path.pop() === undefined) return;
    } else {
      const end = code === QUOTE ? endOfString(text, at) : at + 1;
      if (entryIsDue) {
        const last = path[path.length - 1];
        if (typeof last === 'string' && code !== QUOTE) return;
        path[path.length - 1] = typeof last === 'number' ? last + 1 : keyIn(text.slice(at, end));
        visitor.entry?.(path, at);
        entryIsDue = false;
      }
      if (code === OPEN_ARRAY || code === OPEN_OBJECT) {
        visitor.open?.(path.length, at);
        path.push(code === OPEN_ARRAY ? -1 : '');
        entryIsDue = true;
        comma = -1;
      }
      at = end - 1;
    }
  }
}
