/** The finished index.html. */
import { keysOf } from '../evidence/unpack.js';
import type { CaseResult, LazyResults } from '../results.js';
import { pageHead } from './head.js';
import { recordLine } from './records.js';

/** The lines that hold attachments, by key. */
export interface DataLines {
  sizeOf(key: string): number;
  lineOf(key: string): string;
}

/** 14 MB for up to 1,000 results, and in proportion beyond. */
const BYTES_PER_RESULT = 14_000;
const LEAST_RESULTS = 1000;

const isPlainPass = ({ verdict, unexpected, flaky, previous }: CaseResult): boolean =>
  verdict === 'pass' && !unexpected && !flaky && (previous ?? 'absent') === 'absent';

/** All data of cases that need a look; of plain passes, as much as fits, the cheapest first. */
function keysThatFit(results: LazyResults, data: DataLines, spare: number): Set<string> {
  const kept = new Set<string>();
  const costOf = (keys: string[]): number =>
    [...new Set(keys)].reduce((sum, key) => sum + (kept.has(key) ? 0 : data.sizeOf(key)), 0);
  function keep(keys: string[]): void {
    spare -= costOf(keys);
    for (const key of keys) kept.add(key);
  }
  const tiers: string[][][] = [[], [], []];
  for (const { cases } of results.runs) {
    for (const result of cases) {
      const { scene, arrays, bounds, ...pictures } = result.attachments ?? {};
      if (!isPlainPass(result)) keep(keysOf(result.attachments));
      else {
        const parts = [pictures, { scene, arrays }, { ...pictures, bounds }];
        parts.forEach((part, tier) => tiers[tier].push(keysOf(part)));
      }
    }
  }
  for (const tier of tiers) {
    const priced = tier.map((keys) => ({ keys, cost: costOf(keys) }));
    for (const { keys } of priced.sort((a, b) => a.cost - b.cost)) {
      if (costOf(keys) <= spare) keep(keys);
    }
  }
  return kept;
}

export function* formatPage(results: LazyResults, data: DataLines): Iterable<string> {
  const { runs, ...overview } = results;
  let [bytes, count] = [0, 0];
  const measured = (text: string): string => {
    bytes += Buffer.byteLength(text);
    return text;
  };
  yield measured(pageHead() + recordLine({ overview }));
  for (const [run, { cases, ...info }] of runs.entries()) {
    yield measured(recordLine({ run, info }));
    for (const result of cases) {
      count++;
      yield measured(recordLine({ run, result }));
    }
  }
  const spare = Math.max(count, LEAST_RESULTS) * BYTES_PER_RESULT - bytes;
  for (const key of keysThatFit(results, data, spare)) yield data.lineOf(key);
}
