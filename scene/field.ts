/** How messages speak of a place in a scene and of the value found there. */
import { distance } from 'fastest-levenshtein';
import { SceneError } from './errors.js';

export type Path = readonly (string | number)[];

/** Keeps the field's path, from which the file reader finds its line and column. */
export class FieldError extends SceneError {
  constructor(
    readonly path: Path,
    reason: string,
  ) {
    super(fieldName(path), reason);
  }
}

export function fieldName(path: Path): string {
  const steps = path.map((step) => {
    if (typeof step === 'number') return `[${step}]`;
    return /^[\w$]{1,80}$/.test(step) ? `.${step}` : `[${quote(step)}]`;
  });
  return steps.join('').replace(/^\./, '');
}

/** The reverse of `fieldName`. A name that was cut short or is not in that form leads nowhere. */
export function pathOf(field: string): Path {
  const steps = field.matchAll(/\[(\d+)\]|\[("(?:[^"\\]|\\["\\nrtbf]|\\u\w{4})*")\]|[^.[\]]+/g);
  return [...steps].map(([word, index, quoted]) => {
    if (index) return Number(index);
    return quoted ? (JSON.parse(quoted) as string) : word;
  });
}

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce((holder, step) => (holder as Record<string, unknown> | null)?.[step], root);
}

/** Users' text, cut short and with nothing that a terminal would obey or hide. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text).replace(
    /(?! )[\p{Cc}\p{Cf}\p{Z}]/gu,
    (character) => `\\u${character.codePointAt(0)?.toString(16).padStart(4, '0')}`,
  );
}

export function describeValue(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (Array.isArray(value)) return `an array of ${value.length}`;
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** The known name that `word` is most likely a slip for. */
export function closestName(word: string, known: readonly string[]): string | undefined {
  const plain = (name: string): string => name.slice(0, 80).toLowerCase().replace(/[-_ ]/g, '');
  const typed = plain(word);
  let closest: string | undefined;
  let least = Math.max(2, Math.floor(typed.length / 3)) + 1;
  for (const name of known) {
    const edits = distance(typed, plain(name));
    if (edits < least && edits < typed.length) [closest, least] = [name, edits];
  }
  // "vertexShader" for "vertex", or "CLAMP" for "CLAMP_TO_EDGE".
  const sharesStem = (name: string): boolean =>
    typed.length > 2 && (typed.startsWith(plain(name)) || plain(name).startsWith(typed));
  return closest ?? known.find(sharesStem);
}

/** Ends a message about an unknown name with the likely one, or else with the known ones. */
export function suggestion(word: string, known: readonly string[]): string {
  const closest = closestName(word, known);
  if (closest !== undefined) return `did you mean ${quote(closest)}?`;
  if (known.length === 0) return 'there are none';
  return `use one of ${known.slice(0, 24).map(quote).join(', ')}${known.length > 24 ? ', …' : ''}`;
}
