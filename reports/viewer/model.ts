/** The page's records, gathered into one row for each case with a column for each run. */
import { RECORD_TYPE, type PageRecord } from '../page/records.js';
import { RESULTS_VERSION, type CaseResult, type Overview, type Run } from '../results.js';
import { byId, urgency } from '../tally.js';
import { familyOf, runLabels } from '../wording.js';

export interface Row {
  id: string;
  /** Names the row in a link. It is the id, unless a run has that id twice. */
  key: string;
  family: string;
  /** By run. */
  results: (CaseResult | undefined)[];
  /** The run whose result is the most urgent. */
  worstRun: number;
  worst: CaseResult;
}

export interface Model extends Overview {
  runs: Run[];
  labels: string[];
  /** Most urgent first. */
  rows: Row[];
  rowsByKey: Map<string, Row>;
}

function readRecords(): PageRecord[] {
  return [...document.querySelectorAll(`script[type="${RECORD_TYPE}"]`)].flatMap((script) => {
    try {
      return JSON.parse(script.textContent) as PageRecord;
    } catch {
      // The last record of a page that was read while its run was writing it.
      return [];
    }
  });
}

function rowsOf(runs: Run[]): Map<string, Row> {
  const rows = new Map<string, Row>();
  runs.forEach(({ cases }, run) => {
    for (const result of cases) {
      const { id } = result;
      // An address cannot hold half a surrogate pair.
      const name = id.replace(/\p{Cs}/gu, '\ufffd') || '~';
      let key = name;
      for (let nth = 2; rows.get(key)?.results[run]; nth++) key = `${name}~${nth}`;
      const results = runs.map(() => undefined);
      const fresh: Row = { id, key, family: familyOf(id), results, worstRun: run, worst: result };
      const row = rows.get(key) ?? fresh;
      row.results[run] = result;
      if (urgency(result) < urgency(row.worst))
        Object.assign(row, { worstRun: run, worst: result });
      rows.set(key, row);
    }
  });
  return rows;
}

export function readModel(): Model {
  let overview: Overview = { version: RESULTS_VERSION };
  const runs: Run[] = [];
  for (const record of readRecords()) {
    if ('overview' in record) overview = record.overview;
    else if ('result' in record) runs[record.run].cases.push(record.result);
    else runs[record.run] = { ...record.info, cases: runs[record.run]?.cases ?? [] };
  }
  const rowsByKey = rowsOf(runs);
  const rows = [...rowsByKey.values()].sort(
    (a, b) => urgency(a.worst) - urgency(b.worst) || byId(a, b),
  );
  return { ...overview, runs, labels: runLabels(runs), rows, rowsByKey };
}
