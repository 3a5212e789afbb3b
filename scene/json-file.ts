/** JSON files as people write them, with comments and trailing commas. */
import { InputError } from './errors.js';
import { quote, type Path } from './field.js';
import { placeIn, readText } from './file.js';
import { outline } from './json/outline.js';
import { checkSyntax } from './json/syntax.js';
import { LIMITS, pastLimit } from './limits.js';

export interface JsonFile {
  value: unknown;
  /** `file:line:column` of a field, or of the nearest one around it that is in the file. */
  placeOf(path: Path): string;
}

type Refuse = (offset: number, reason: string) => never;

/** The text without comments and trailing commas, once it is known to be within the limits. */
function plainJson(text: string, refuse: Refuse): string {
  const keysByDepth: Set<string>[] = [];
  const surplus: [start: number, end: number][] = [];
  let parts = 0;
  function count(offset: number): void {
    if (++parts <= LIMITS.jsonParts) return;
    refuse(
      offset,
      `the file reaches ${pastLimit(parts, 'keys, brackets and comments', LIMITS.jsonParts)}`,
    );
  }

  outline(text, {
    open(depth, offset) {
      count(offset);
      if (depth >= LIMITS.nesting) {
        refuse(offset, `nesting is deeper than the limit of ${LIMITS.nesting}`);
      }
      if (keysByDepth[depth]?.size !== 0) keysByDepth[depth] = new Set();
    },
    entry(path, offset) {
      const key = path[path.length - 1];
      if (typeof key === 'number') return;
      count(offset);
      const keys = keysByDepth[path.length - 1];
      if (keys.has(key)) refuse(offset, `the key ${quote(key)} is given twice`);
      if (keys.add(key).size > LIMITS.names) {
        refuse(offset, `this object reaches ${pastLimit(keys.size, 'keys', LIMITS.names)}`);
      }
    },
    surplus(start, end) {
      count(start);
      surplus.push([start, end]);
    },
  });

  // A comma is known to be trailing only after the comments that follow it.
  surplus.sort(([one], [other]) => one - other);
  const starts = [0, ...surplus.map(([, end]) => end)];
  return starts.map((start, index) => text.slice(start, surplus[index]?.[0])).join(' ');
}

function offsetOf(text: string, wanted: Path): number {
  const best = { depth: 0, offset: text.search(/\S/) };
  outline(text, {
    entry(path, offset) {
      if (path.length !== best.depth + 1 || path[best.depth] !== wanted[best.depth]) return;
      if (path.every((step, depth) => step === wanted[depth])) {
        Object.assign(best, { depth: path.length, offset });
      }
    },
  });
  return best.offset;
}

/** Throws an InputError that gives the file, the line and the column. */
export function readJsonFile(file: string): JsonFile {
  const text = readText(file);
  if (!/\S/.test(text)) throw new InputError(`${file}: is empty`);
  const refuse: Refuse = (offset, reason) => {
    throw new InputError(`${placeIn(file, text, offset)}: ${reason}`);
  };
  const plain = plainJson(text, refuse);
  try {
    const value: unknown = JSON.parse(plain);
    return { value, placeOf: (path) => placeIn(file, text, offsetOf(text, path)) };
  } catch {
    checkSyntax(text, refuse);
    return refuse(0, 'not valid JSON');
  }
}
