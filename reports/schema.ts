/** What a results.json must be. Fields that a later release adds are kept as they are. */
import { z } from 'zod';
import { RESULTS_VERSION, VERDICTS, type Results } from './results.js';

const { array, boolean, looseObject: object, number, string, tuple } = z;

/** An object with some fields that it must have, and some that it may. */
function record<Must extends z.ZodRawShape, May extends z.ZodRawShape>(
  must: Must,
  may: May,
): z.ZodObject<
  z.util.Extend<{ -readonly [Key in keyof May]: z.ZodOptional<May[Key]> }, z.util.Writeable<Must>>,
  z.core.$loose
> {
  return object(may).partial().extend(must);
}

const count = z.int().nonnegative();
const verdict = z.enum(VERDICTS);
const strings = array(string());
const key = string().regex(/^\w+$/);
const color = tuple([number(), number(), number(), number()]);
const allowed = array(object({ low: color, high: color }));
const interval = tuple([number().nullable(), number().nullable()]);
const source = object({ stage: z.enum(['vertex', 'fragment']), line: number(), text: string() });
const cause = record(
  { kind: string(), description: string(), pass: number(), draw: number() },
  { source },
);

const lookup = record(
  { texture: string(), line: number(), coordinates: array(interval) },
  { level: interval },
);

const fragment = record(
  {
    pass: number(),
    draw: number(),
    primitive: object({ kind: string(), index: number() }),
    certain: boolean(),
    depth: interval,
    varyings: array(object({ name: string(), value: array(interval) })),
    lookups: array(lookup),
    color: array(interval),
  },
  { cause },
);

const attachments = record(
  {},
  {
    scene: key,
    actual: key,
    nominal: key,
    bounds: key,
    marks: key,
    spread: key,
    arrays: array(key),
    others: array(tuple([string(), key])),
  },
);

const caseResult = record(
  { id: string(), verdict },
  {
    message: string(),
    note: string(),
    spec: string(),
    link: string(),
    file: string(),
    stderr: string(),
    fault: string(),
    reproduce: string(),
    unexpected: boolean(),
    expectation: object({ verdict, reason: string() }),
    flaky: boolean(),
    rerun: record({ verdict }, { message: string() }),
    previous: z.enum([...VERDICTS, 'absent']),
    timings: record({}, { device: number(), reference: number() }),
    tightness: object({ drawn: count, pinned: count, free: count, meanWidth: number() }),
    outside: count,
    pixelmatch: count,
    worst: record(
      { x: number(), y: number(), actual: color, allowed, distance: number() },
      { rule: string() },
    ),
    account: object({ x: number(), y: number(), fragments: array(fragment), allowed }),
    checks: array(record({ claim: string() }, { problem: string() })),
    diagnosis: array(record({ fault: string(), description: string() }, { explained: number() })),
    warnings: strings,
    fuzz: record(
      { property: string(), seed: number() },
      { runs: count, inconclusive: count, skipped: count, shrinks: count, saved: string() },
    ),
    portability: array(cause.extend({ pixels: count, cure: string() })),
    attachments,
    files: strings,
  },
);

const pair = tuple([number(), number()]);
const format = object({ rangeMin: number(), rangeMax: number(), precision: number() });
const formats = z.record(
  z.enum(['vertex', 'fragment']),
  object({ lowp: format, mediump: format, highp: format }),
);

const device = record(
  { name: string(), renderer: string() },
  {
    vendor: string(),
    version: string(),
    software: boolean(),
    profile: string(),
    environment: z.record(string(), string()),
    capabilities: object({
      subpixelBits: number(),
      depthBits: number(),
      samples: number(),
      float: formats,
      int: formats,
      extensions: strings,
      pointSizeRange: pair,
      lineWidthRange: pair,
      maxViewportDims: pair,
    }),
    character: record(
      {},
      { subpixelBits: number(), tieRule: string(), mipLevelError: pair, mediumpBits: number() },
    ),
  },
);

const shard = object({ index: z.int().positive(), count: z.int().positive() }).refine(
  ({ index, count }) => index <= count,
  'the index is greater than the count',
);

const run = record(
  { device, cases: array(caseResult) },
  {
    command: string(),
    fault: string(),
    expectations: string(),
    shard,
    planned: count,
    partial: boolean(),
    seconds: number(),
    removed: strings,
  },
);

const table = record(
  { title: string(), columns: strings, rows: array(array(z.union([string(), number()]))) },
  { note: string() },
);

export const resultsSchema: z.ZodType<Results> = record(
  { version: z.literal(RESULTS_VERSION), runs: array(run) },
  {
    created: string(),
    partial: boolean(),
    baseline: string(),
    problems: array(record({ message: string() }, { file: string() })),
    tables: array(table),
  },
);
