/** The text of results.json: one case to a line, so that it diffs and greps well. */
import type { LazyResults, Overview, RunInfo } from './results.js';

const unclosed = (value: object): string => JSON.stringify(value).slice(0, -1);

export const JSON_PARTS = {
  start: ({ version, ...rest }: Overview): string =>
    `${unclosed({ version, generator: 'Rasterproof', ...rest })},"runs":[`,
  runStart: (info: RunInfo, isFirst: boolean): string =>
    `${isFirst ? '' : ','}\n${unclosed(info)},"cases":[`,
  item: (result: object, isFirst: boolean): string =>
    `${isFirst ? '' : ','}\n${JSON.stringify(result)}`,
  runEnd: '\n]}',
  end: '\n]}\n',
};

export function* formatJson({ runs, ...overview }: LazyResults): Iterable<string> {
  yield JSON_PARTS.start(overview);
  for (const [index, { cases, ...info }] of runs.entries()) {
    yield JSON_PARTS.runStart(info, index === 0);
    let count = 0;
    for (const result of cases) yield JSON_PARTS.item(result, count++ === 0);
    yield JSON_PARTS.runEnd;
  }
  yield JSON_PARTS.end;
}
