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
  context.addIssue({ code: 'custom', message, path: [...path], input: context.value });
  return z.NEVER;
}

const isFloat = (value: unknown): value is number =>
  typeof value === 'number' && Math.abs(value) <= FLOAT32_MAX;
const untyped = (value: unknown): unknown =>
  ArrayBuffer.isView(value) ? Array.from(value as Uint8Array) : value;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === '[object Object]';

/** 0 and 1 too, as WebGL takes them. */
export const flag = z.preprocess(
  (value) => (value === 0 || value === 1 ? value === 1 : value),
  z.boolean(expecting('true or false')),
);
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
const bare = (spelling: string): string => spelling.trim().replace(/^(gl\.)?(gl_)?/i, '');

export function webglName<Name extends string>(
  names: readonly Name[],
  problem = 'is not allowed here',
): z.ZodType<Name> {
  const byCapitals = new Map(names.map((known) => [known.toUpperCase(), known]));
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

/** The arguments of a `…Separate` call, under each face's name in any spelling. */
export function byFace<Item>(item: z.ZodType<Item>): z.ZodType<{ FRONT?: Item; BACK?: Item }> {
  return z.preprocess(
    (value, context) => {
      if (!isRecord(value)) return value;
      const faces = new Map<string, unknown>();
      for (const [key, member] of Object.entries(value)) {
        const face = bare(key).toUpperCase();
        if (faces.has(face)) return refuse(context, 'this face is given twice', [key]);
        faces.set(face === 'FRONT' || face === 'BACK' ? face : key, member);
      }
      return Object.fromEntries(faces);
    },
    fields({ FRONT: item.optional(), BACK: item.optional() }),
  );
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

/** For the JSON Schema, in which zod cannot describe a Map. */
export const ITEM_OF_NAMED = new WeakMap<object, z.ZodType>();

/** Goes through a Map because zod's own record drops a key called `__proto__`. */
export function named<Item>(item: z.ZodType<Item>): z.ZodType<Record<string, Item>> {
  const schema = z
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
  ITEM_OF_NAMED.set(schema, item);
  return schema;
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

const arrayOf = (items: object): object => ({ type: 'array', items });
const [NUMBER, BOOLEAN, STRING] = [{ type: 'number' }, { type: 'boolean' }, { type: 'string' }];

export const numbers = z
  .unknown()
  .transform(readNumbers)
  .meta({ ...arrayOf(NUMBER) });

/** Stands for the contents of a file until the file is read. */
export class FileReference {
  constructor(readonly name: string) {}
}

export const texelsOrFile = z
  .unknown()
  .transform((value, context) =>
    typeof value === 'string' ? new FileReference(value) : readNumbers(value, context),
  )
  .meta({ anyOf: [arrayOf(NUMBER), STRING] });

/** No shader is one line that ends like a file's name and has no brace or semicolon. */
export const isFileName = (value: string): boolean =>
  value.length <= LIMITS.nameCharacters && /^[^\n\r;{}#]+\.[a-z]\w*$/i.test(value);

/** An item of a shader's array is a line, whether or not it ends as one. */
export const withoutLineEnd = (line: string): string => line.replace(/\r?\n$/, '');

export const shaderOrFile = z
  .unknown()
  .transform((value, context) => {
    if (typeof value === 'string') return isFileName(value) ? new FileReference(value) : value;
    if (!Array.isArray(value)) {
      return refuse(context, expected("GLSL text, an array of its lines or a file's name", value));
    }
    const stray = value.findIndex((line) => typeof line !== 'string');
    if (stray >= 0) return refuse(context, expected('a line of GLSL', value[stray]), [stray]);
    return (value as string[]).map(withoutLineEnd).join('\n');
  })
  .meta({ anyOf: [STRING, arrayOf(STRING)] });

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
    anyOf: [NUMBER, BOOLEAN, STRING, arrayOf({ anyOf: [NUMBER, BOOLEAN] }), arrayOf(STRING)],
  });
