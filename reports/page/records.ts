/**
 * index.html is the viewer followed by records, one to a line. Nothing comes after them, so the
 * page is whole after each one that is appended.
 */
import type { CaseResult, Overview, RunInfo } from '../results.js';

/** A later overview, or a later `info` of the same run, replaces the earlier. */
export type PageRecord =
  { overview: Overview } | { run: number; info: RunInfo } | { run: number; result: CaseResult };

export const RECORD_TYPE = 'application/json';

export const dataId = (key: string): string => `data-${key}`;

const inside = (line: string): string => line.slice(line.indexOf('>') + 1, line.lastIndexOf('<'));

/** With no "<" in it, no text can end the element. */
export function recordLine(record: PageRecord): string {
  const json = JSON.stringify(record).replaceAll('<', '\\u003c');
  return `<script type="${RECORD_TYPE}">${json}</script>\n`;
}

export const recordIn = (line: string): PageRecord => JSON.parse(inside(line)) as PageRecord;

export function dataLine(key: string, base64: string): string {
  return `<script type="text/plain" id="${dataId(key)}">${base64}</script>\n`;
}

export const dataIn = inside;

/** The key and the data of a line that `dataLine` wrote. */
export function parseDataLine(line: string): [key: string, base64: string] | undefined {
  const key = /^<script type="text\/plain" id="data-(\w+)">/.exec(line)?.[1];
  return key === undefined || /[^\w+/=]/.test(dataIn(line)) ? undefined : [key, dataIn(line)];
}
