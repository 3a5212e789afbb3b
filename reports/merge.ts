/** Joins the shards of each device's run, and sets other runs side by side. */
import fs from 'node:fs';
import { InputError } from '../scene/errors.js';
import { quote } from '../scene/field.js';
import type { StoredReport } from './read.js';
import type { CaseResult, Results, Run, RunInfo, Table } from './results.js';
import { urgency } from './tally.js';
import { runLabels, settingsOf } from './wording.js';
import type { Report } from './writer.js';

/** A run, and the report that it came in. */
interface Part {
  run: Run;
  source: StoredReport;
}

interface Joined {
  info: RunInfo;
  cases: [result: CaseResult, source: StoredReport][];
  problems: string[];
}

/** The most missing shards that are listed by number. */
const LISTED_SHARDS = 20;

/** Shards belong together when the same driver drew them in the same way. */
function groupsOf(parts: Part[]): Part[][] {
  const groups = new Map<string | number, Part[]>();
  parts.forEach((part, position) => {
    const { device, command, shard } = part.run;
    const { name, renderer, profile } = device;
    const way = [name, renderer, profile, command, shard?.count, settingsOf(part.run)];
    const key = shard ? JSON.stringify(way) : position;
    if (!groups.get(key)?.push(part)) groups.set(key, [part]);
  });
  return [...groups.values()];
}

function missingShards(parts: Part[], count: number): string[] {
  const present = new Set(parts.map(({ run }) => run.shard?.index));
  const listed: string[] = [];
  for (let index = 1; index <= count && listed.length < LISTED_SHARDS; index++) {
    if (!present.has(index)) listed.push(`${index}/${count}`);
  }
  const unlisted = count - present.size - listed.length;
  const names = listed.join(', ') + (unlisted > 0 ? ` and ${unlisted} more` : '');
  if (listed.length === 0) return [];
  return [listed.length === 1 ? `shard ${names} is missing` : `shards ${names} are missing`];
}

function doubledShards(parts: Part[]): string[] {
  const files = new Map<string, string[]>();
  for (const { run, source } of parts) {
    const name = `${run.shard?.index}/${run.shard?.count}`;
    files.set(name, [...(files.get(name) ?? []), source.file]);
  }
  return [...files]
    .filter(([, { length }]) => length > 1)
    .map(([name, places]) => `shard ${name} is doubled: it is in ${places.join(' and ')}`);
}

/** Of a case that is in two parts the worse result counts, so that no failure is lost. */
function joinCases(parts: Part[]): Pick<Joined, 'cases' | 'problems'> {
  const kept = new Map<string, { result: CaseResult; part: Part }>();
  const problems: string[] = [];
  for (const part of parts) {
    const seen = new Map<string, number>();
    for (const result of part.run.cases) {
      // Within one part, an id that is given twice is two cases.
      seen.set(result.id, (seen.get(result.id) ?? 0) + 1);
      const key = `${seen.get(result.id)} ${result.id}`;
      const rival = kept.get(key);
      if (!rival || urgency(result) < urgency(rival.result)) kept.set(key, { result, part });
      if (rival && rival.part.run.shard?.index !== part.run.shard?.index && problems.length === 0) {
        const files = `${rival.part.source.file} and ${part.source.file}`;
        problems.push(
          `${quote(result.id)} is in both ${files}, so they split different selections`,
        );
      }
    }
  }
  return { cases: [...kept.values()].map(({ result, part }) => [result, part.source]), problems };
}

function total(parts: Part[], figure: 'planned' | 'seconds'): number | undefined {
  const byShard = new Map(parts.map(({ run }) => [run.shard?.index, run[figure]]));
  const figures = [...byShard.values()];
  return figures.every((value) => value !== undefined)
    ? figures.reduce((a, b) => a + b)
    : undefined;
}

function join(group: Part[]): Joined {
  const parts = group.toSorted((a, b) => (a.run.shard?.index ?? 0) - (b.run.shard?.index ?? 0));
  const { cases, problems: overlaps } = joinCases(parts);
  const [{ run: first }] = parts;
  const missing = first.shard ? missingShards(parts, first.shard.count) : [];
  const cutShort = parts
    .filter(({ run }) => run.partial)
    .map(({ source }) => `the run in ${source.file} is partial`);
  const info: RunInfo & { cases?: undefined } = {
    ...first,
    cases: undefined,
    shard: undefined,
    planned: total(parts, 'planned'),
    seconds: total(parts, 'seconds'),
    partial: missing.length + cutShort.length > 0 || undefined,
  };
  return { info, cases, problems: [...missing, ...doubledShards(parts), ...overlaps, ...cutShort] };
}

/** A report that is named twice counts once, unless it is a shard, which is then doubled. */
function partsOf(sources: StoredReport[]): Part[] {
  const paths = sources.map(({ file }) => fs.realpathSync(file));
  return sources.flatMap((source, at) =>
    source.results.runs
      .filter(({ shard }) => shard || paths.indexOf(paths[at]) === at)
      .map((run) => ({ run, source })),
  );
}

/** Every shard may have met the same problem. */
function distinct<Item>(items: Item[]): Item[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}

/** Where several reports have tables, each title says whose it is. */
function tablesOf(all: Results[]): Table[] {
  const holders = all.filter(({ tables }) => tables?.length);
  const titled = holders.flatMap(({ tables = [], runs }) => {
    const devices = [...new Set(runs.map(({ device }) => device.name))].join(', ');
    const suffix = holders.length > 1 ? ` (${devices})` : '';
    return tables.map((table) => ({ ...table, title: table.title + suffix }));
  });
  return distinct(titled);
}

/** Returns the joined runs, and whether any source was partial. */
export function mergeInto(
  report: Report,
  sources: StoredReport[],
): { runs: Run[]; partial: boolean } {
  const runs = groupsOf(partsOf(sources)).map(join);
  const labels = runLabels(runs.map(({ info }) => info));
  const all = sources.map(({ results }) => results);
  for (const problem of distinct(all.flatMap(({ problems = [] }) => problems))) {
    report.addProblem(problem);
  }
  for (const table of tablesOf(all)) report.addTable(table);
  for (const { file, results } of sources) {
    if (results.runs.length > 0) continue;
    report.addProblem({ file, message: `${file}: holds no run` });
  }
  const recorded = runs.map(({ info, cases, problems }, at) => {
    for (const problem of problems) report.addProblem({ message: `${labels[at]}: ${problem}` });
    const run = report.addRun(info);
    function add([result, source]: Joined['cases'][number]): CaseResult {
      try {
        return run.add(result, source.evidenceOf(result));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        // A verdict is worth keeping without its pictures.
        report.addProblem({ file: source.file, message: error.message });
        return run.add(result);
      }
    }
    return { ...info, cases: cases.map(add) };
  });
  return { runs: recorded, partial: all.some(({ partial }) => partial) };
}
