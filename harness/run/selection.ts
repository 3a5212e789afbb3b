/** Selectors to cases. */
import fs from 'node:fs';
import path from 'node:path';
import type { Case } from '../../cases/case.js';
import type { Problem, Shard } from '../../reports/results.js';
import { InputError } from '../../scene/errors.js';
import { quote, suggestion } from '../../scene/field.js';
import { readJsonFile } from '../../scene/json-file.js';
import { matchesGlob } from '../glob.js';
import { jsonFilesIn, keptFiles } from './project.js';

/** Names a case, so that a job can load it: from its file, or else from the catalogue. */
export interface CaseName {
  id: string;
  file?: string;
  /** Of a case in the catalogue: what it proves, and the rule. */
  note?: string;
  spec?: string;
}

export interface Selection {
  cases: CaseName[];
  /** Selectors that gave no case. */
  problems: Problem[];
}

const familyOf = (id: string): string => id.split('/')[0];

/** The catalogue, and the regression cases of the user's project and of this package. */
function knownCases(catalogue: Case[]): CaseName[] {
  const regressions = keptFiles('regressions')
    .flat()
    .map((file) => ({ id: `regressions/${path.parse(file).name}`, file }));
  return [...catalogue.map(({ id, proves, spec }) => ({ id, note: proves, spec })), ...regressions];
}

/** Reads no more than the id. What is wrong with a file is found when its case is run. */
function casesInFiles(files: string[]): CaseName[] {
  return files.map((file) => {
    let id: unknown;
    try {
      id = (readJsonFile(file).value as { id?: unknown } | null)?.id;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    // A copy, since a slice of the file's text would keep all of that text alive.
    return { id: typeof id === 'string' ? structuredClone(id) : path.parse(file).name, file };
  });
}

function filesInFolder(folder: string): string[] {
  let files: string[];
  try {
    files = jsonFilesIn(folder);
  } catch (error) {
    throw new InputError(`${folder}: cannot be read (${(error as NodeJS.ErrnoException).code})`);
  }
  if (files.length === 0) throw new InputError(`${folder}: has no .json file directly in it`);
  return files;
}

/** A glob over ids, or a family's name. */
function matchingCases(selector: string, known: CaseName[]): CaseName[] {
  const family = `${selector.replace(/\/$/, '')}/*`;
  const found = known.filter(({ id }) => matchesGlob(selector, id) || matchesGlob(family, id));
  if (found.length > 0) return found;
  if (/\.jsonc?$/i.test(selector)) throw new InputError(`${selector}: no such file or directory`);
  const ids = known.map(({ id }) => id);
  const siblings = ids.filter((id) => familyOf(id) === familyOf(selector));
  const hint =
    siblings.length > 0
      ? suggestion(selector, siblings)
      : suggestion(familyOf(selector), [...new Set(ids.map(familyOf))]);
  throw new InputError(`${quote(selector)} is no file or folder, and matches no case; ${hint}`);
}

/** Drops a case that was selected twice. Where different files share an id, later ones get a number. */
function distinct(cases: CaseName[]): CaseName[] {
  const sources = new Set<string>();
  const taken = new Set(cases.filter(({ file }) => !file).map(({ id }) => id));
  const copies = new Map<string, number>();
  return cases.flatMap((name) => {
    const { id, file } = name;
    const source = file ? path.resolve(file) : id;
    if (sources.has(source)) return [];
    sources.add(source);
    if (!file) return name;
    let unique = id;
    while (taken.has(unique)) {
      copies.set(id, (copies.get(id) ?? 1) + 1);
      unique = `${id}~${copies.get(id)}`;
    }
    taken.add(unique);
    return { id: unique, file };
  });
}

export function errorOf(problems: Problem[]): InputError {
  return new InputError(problems.map(({ message }) => message).join('\n'));
}

/** With `all`, every known case comes first. Throws an InputError if nothing is selected. */
export function selectFrom(catalogue: Case[], selectors: string[], all: boolean): Selection {
  const known = knownCases(catalogue);
  const found = all ? [known] : [];
  const problems: Problem[] = [];
  for (const selector of selectors) {
    try {
      if (!fs.existsSync(selector)) {
        found.push(matchingCases(selector, known));
      } else {
        const isFolder = fs.statSync(selector).isDirectory();
        found.push(casesInFiles(isFolder ? filesInFolder(selector) : [selector]));
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push({ message: error.message });
    }
  }
  if (found.length === 0) throw errorOf(problems);
  return { cases: distinct(found.flat()), problems };
}

/** No selector means every known case. The catalogue is loaded only if a selector needs it. */
export async function selectCases(selectors: string[]): Promise<Selection> {
  const onlyFiles = selectors.length > 0 && selectors.every((name) => fs.existsSync(name));
  const catalogue = onlyFiles ? [] : (await import('../../cases/catalogue.js')).catalogue();
  return selectFrom(catalogue, selectors, selectors.length === 0);
}

/** Items are dealt in turn, which spreads each family, and so the cost, over the shards. */
export function inShard<Item>(items: Item[], shard: Shard | undefined): Item[] {
  return shard ? items.filter((_, place) => place % shard.count === shard.index - 1) : items;
}

/** For a command that takes a single scene. */
export async function selectOneCase(selector: string): Promise<CaseName> {
  const { cases } = await selectCases([selector]);
  if (cases.length === 1) return cases[0];
  throw new InputError(
    `${quote(selector)} selects ${cases.length} cases; name one scene file or id`,
  );
}
