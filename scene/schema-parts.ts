/** The kinds of value that the scene schema is made of, each with its own error message. */
import * as z from 'zod';
import { describeValue, quote, suggestion, type Path } from './field.js';
import { LIMITS, pastLimit } from './limits.js';
import type { UniformValue } from './scene.js';

const FLOAT32_MAX = 3.4028235e38;
const A_FLOAT = 'a number that fits a 32-bit float';

const expected = (what: string, value: unknown): string =>
  `expected ${what}, found ${describeValue(value)}`;
const expecting = (what: string): { error: (issue: { input?: unknown }) => string } => ({
  error: ({ input }) => expected(what, input),
});

function refuse(context: z.RefinementCtx, message: string, path: Path = []): never {
  context.addIssue({ code: 'custom', message, path: [...path] });
  return z.NEVER;
}

const isFloat = (value: unknown): value is number =>
  typeof value === 'number' && Math.abs(value) <= FLOAT32_MAX;
const untyped = (value: unknown): unknown =>
  ArrayBuffer.isView(value) ? Array.from(value as Uint8Array) : value;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === '[object Object]';

export const flag = z.boolean(expecting('true or false'));
export const text = z.string(expecting('a string'));
export const name = text
  .min(1, 'is empty')
  .max(LIMITS.nameCharacters, `is longer than the limit of ${LIMITS.nameCharacters} characters`);
export const float = z.number(expecting(A_FLOAT)).refine(isFloat, expecting(A_FLOAT));

export function integer(least: number, most: number): z.ZodInt {
  const message = expecting(`a whole number from ${least} to ${most}`);
  return z.int(message).min(least, message).max(most, message);
}

/** `gl.linear`, `GL_LINEAR` and `Linear` are all LINEAR. */
export function webglName<Name extends string>(
  names: readonly Name[],
  problem = 'is not allowed here',
): z.ZodType<Name> {
  const byCapitals = new Map(names.map((known) => [known.toUpperCase(), known]));
  const bare = (spelling: string): string => spelling.trim().replace(/^(gl\.)?(gl_)?/i, '');
  const error = ({ input }: { input?: unknown }): string =>
    typeof input === 'string'
      ? `${quote(input)} ${problem}; ${suggestion(bare(input), names)}`
      : expected(`a name such as ${quote(names[0])}`, input);
  return z.preprocess(
    (value) =>
      typeof value === 'string' ? (byCapitals.get(bare(value).toUpperCase()) ?? value) : value,
    z.enum(names, { error }),
  );
}

/** An object in which an unknown key is an error. `hints` answer the keys that people guess. */
export function fields<Shape extends z.ZodRawShape>(
  shape: Shape,
  hints: [keys: readonly string[], hint: string][] = [],
): z.ZodObject<Shape, z.core.$strict> {
  const advice = (key: string): string => {
    const hint = hints.find(([keys]) => keys.includes(key))?.[1];
    return hint ?? suggestion(key, Object.keys(shape));
  };
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? `unknown key; ${advice(issue.keys[0])}`
        : expected('an object', issue.input),
  });
}

/** The arguments of a WebGL call. */
export function call<const Items extends readonly [z.ZodType, ...z.ZodType[]]>(
  parameters: string,
  items: Items,
): z.ZodType<z.output<z.ZodTuple<Items, null>>> {
  return z.preprocess(untyped, z.tuple(items, expecting(`[${parameters}]`)));
}

/** The length is checked first, so that a huge array is refused without being read. */
export function list<Item>(item: z.ZodType<Item>, most: number): z.ZodType<Item[]> {
  return z.preprocess(
    (value, context) =>
      Array.isArray(value) && value.length > most
        ? refuse(context, `has ${pastLimit(value.length, 'entries', most)}`)
        : value,
    z.array(item, expecting('an array')),
  );
}

/** Goes through a Map because zod's own record drops a key called `__proto__`. */
export function named<Item>(item: z.ZodType<Item>): z.ZodType<Record<string, Item>> {
  return z
    .preprocess(
      (value, context) => {
        if (!isRecord(value)) return refuse(context, expected('an object of names', value));
        const entries = Object.entries(value);
        return entries.length > LIMITS.names
          ? refuse(context, `has ${pastLimit(entries.length, 'names', LIMITS.names)}`)
          : new Map(entries);
      },
      z.map(name, item),
    )
    .transform((map) => Object.fromEntries(map));
}

/** One plain loop, since these arrays run to millions of numbers. */
function readNumbers(value: unknown, context: z.RefinementCtx): number[] {
  const array = untyped(value);
  if (!Array.isArray(array)) return refuse(context, expected('a flat array of numbers', value));
  for (let index = 0; index < array.length; index++) {
    if (isFloat(array[index])) continue;
    const what = Array.isArray(array[index]) ? 'a number (the array must be flat)' : A_FLOAT;
    return refuse(context, expected(what, array[index]), [index]);
  }
  return array as number[];
}

const arrayOf = (type: string | string[]): object => ({ type: 'array', items: { type } });

export const numbers = z
  .unknown()
  .transform(readNumbers)
  .meta({ ...arrayOf('number') });

/** Stands for the contents of a file until the file is read. */
export class FileReference {
  constructor(readonly name: string) {}
}

export const texelsOrFile = z
  .unknown()
  .transform((value, context) =>
    typeof value === 'string' ? new FileReference(value) : readNumbers(value, context),
  )
  .meta({ anyOf: [arrayOf('number'), { type: 'string' }] });

/** No shader is one line that ends like a file's name and has no brace or semicolon. */
const isFileName = (value: string): boolean =>
  value.length <= LIMITS.nameCharacters && /^[^\n\r;{}#]+\.[a-z]\w*$/i.test(value);

export const shaderOrFile = z
  .unknown()
  .transform((value, context) => {
    if (typeof value === 'string') return isFileName(value) ? new FileReference(value) : value;
    if (!Array.isArray(value)) {
      return refuse(context, expected("GLSL text, an array of its lines or a file's name", value));
    }
    const stray = value.findIndex((line) => typeof line !== 'string');
    if (stray >= 0) return refuse(context, expected('a line of GLSL', value[stray]), [stray]);
    return (value as string[]).map((line) => line.replace(/\r?\n$/, '')).join('\n');
  })
  .meta({ anyOf: [{ type: 'string' }, arrayOf('string')] });

export const uniformValue = z
  .unknown()
  .transform((given, context): UniformValue => {
    const isScalar = (value: unknown): value is number | boolean =>
      isFloat(value) || typeof value === 'boolean';
    const value = untyped(given);
    if (isScalar(value) || typeof value === 'string') return value;
    if (!Array.isArray(value) || value.length === 0) {
      const members = isRecord(value) ? '; a struct takes a key a member, as "light.colour"' : '';
      const what = "a number, a boolean, a texture's name or a flat array of them";
      return refuse(context, expected(what, value) + members);
    }
    const ofTextures = typeof value[0] === 'string';
    const stray = value.findIndex((item) =>
      ofTextures ? typeof item !== 'string' : !isScalar(item),
    );
    if (stray < 0) return value as UniformValue;
    const what = ofTextures ? "a texture's name" : 'a number or a boolean in a flat array';
    return refuse(context, expected(what, value[stray]), [stray]);
  })
  .meta({
    anyOf: [
      { type: ['number', 'boolean', 'string'] },
      arrayOf(['number', 'boolean']),
      arrayOf('string'),
    ],
  });
