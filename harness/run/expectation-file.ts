/** The file that lists one driver's known failures. */
import fs from 'node:fs';
import path from 'node:path';
import { type Verdict, VERDICTS } from '../../reports/results.js';
import { isFailure } from '../../reports/tally.js';
import { InputError } from '../../scene/errors.js';
import { describeValue, fieldName, type Path, quote, suggestion } from '../../scene/field.js';
import { readJsonFile } from '../../scene/json-file.js';
import { PROFILE_NAMES, type ProfileName } from './settings.js';

/** Cases that go wrong in one way for one reason. */
export interface KnownFailure {
  cases: string[];
  verdict: Verdict;
  reason: string;
  link?: string;
  /** The cases may pass as well. */
  flaky?: boolean;
}

export interface ExpectationFile {
  version: 1;
  /** Text that the renderer contains, in any letter case; `*` stands for any text. */
  renderer: string;
  /** The profile under which the cases fail. Default: device. */
  profile?: ProfileName;
  failures: KnownFailure[];
}

/** What a field must be, in words and as a test. Not zod, whose loading would slow every run. */
type Rule = [wanted: string, holds: (value: unknown) => boolean];

const isText = (value: unknown): boolean => typeof value === 'string' && value.trim() !== '';
const TEXT: Rule = ['some text', isText];
const oneOf = (values: readonly unknown[]): Rule => [
  values.map((value) => JSON.stringify(value)).join(' or '),
  (value) => values.includes(value),
];
const optional = ([wanted, holds]: Rule): Rule => [
  wanted,
  (value) => value === undefined || holds(value),
];

const FILE_RULES: Record<keyof ExpectationFile, Rule> = {
  version: oneOf([1]),
  renderer: TEXT,
  profile: optional(oneOf(PROFILE_NAMES)),
  failures: ['an array', Array.isArray],
};
const FAILURE_RULES: Record<keyof KnownFailure, Rule> = {
  cases: ['an array of ids', (value) => Array.isArray(value) && value.every(isText)],
  verdict: oneOf(VERDICTS.filter(isFailure)),
  reason: TEXT,
  link: optional(TEXT),
  flaky: optional(oneOf([true, false])),
};

/** Throws an InputError that gives the file, the line and the field. */
export function readExpectationFile(file: string): ExpectationFile {
  const json = readJsonFile(file);
  const refuse = (field: Path, reason: string): never => {
    const parts = [json.placeOf(field), fieldName(field), reason];
    throw new InputError(parts.filter(Boolean).join(': '));
  };
  const check = (value: unknown, field: Path, rules: Record<string, Rule>): void => {
    if (typeof value !== 'object' || value === null || Array.isArray(value)) {
      refuse(field, `expected an object, found ${describeValue(value)}`);
    }
    const fields = value as Record<string, unknown>;
    const unknown = Object.keys(fields).find((key) => !Object.hasOwn(rules, key));
    if (unknown !== undefined) {
      refuse([...field, unknown], `unknown key; ${suggestion(unknown, Object.keys(rules))}`);
    }
    for (const [key, [wanted, holds]] of Object.entries(rules)) {
      const found = fields[key] === undefined ? 'nothing' : describeValue(fields[key]);
      if (!holds(fields[key])) refuse([...field, key], `expected ${wanted}, found ${found}`);
    }
  };

  check(json.value, [], FILE_RULES);
  const contents = json.value as ExpectationFile;
  const listed = new Set<string>();
  contents.failures.forEach((failure, index) => {
    check(failure, ['failures', index], FAILURE_RULES);
    failure.cases.forEach((id, place) => {
      if (listed.has(id))
        refuse(['failures', index, 'cases', place], `${quote(id)} is listed twice`);
      listed.add(id);
    });
  });
  return contents;
}

export function writeExpectationFile(file: string, contents: ExpectationFile): void {
  const partial = `${file}.${process.pid}`;
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(partial, `${JSON.stringify(contents, undefined, 2)}\n`);
    fs.renameSync(partial, file);
  } catch (error) {
    throw new InputError(`${file}: cannot be written (${(error as NodeJS.ErrnoException).code})`);
  }
}
