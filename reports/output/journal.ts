/**
 * The report of a run under way. index.html and results.json grow with each case and are valid,
 * and marked partial, between any two. They are also the only copy of the cases, which keeps memory
 * flat and leaves no temporary file. If another run takes their names, ours go on unseen.
 */
import fs from 'node:fs';
import { JSON_PARTS } from '../json.js';
import { pageHead } from '../page/head.js';
import type { DataLines } from '../page/page.js';
import { dataLine, recordIn, recordLine, type PageRecord } from '../page/records.js';
import type { CaseResult, Overview, RunInfo } from '../results.js';
import { readAt, type Folder } from './folder.js';

/** Where a line is in the page, in bytes. */
export interface Place {
  start: number;
  length: number;
}

class GrowingFile {
  private readonly descriptor: number;
  private end: number;

  /** `replaced` is how many bytes at its end the first addition goes over. */
  constructor(file: string, replaced = 0) {
    this.descriptor = fs.openSync(file, 'r+');
    this.end = fs.fstatSync(this.descriptor).size - replaced;
  }

  /** The next addition goes over the `trailer`. */
  append(text: string, trailer = ''): Place {
    const bytes = Buffer.from(text + trailer);
    for (let done = 0; done < bytes.length;) {
      done += fs.writeSync(this.descriptor, bytes, done, bytes.length - done, this.end + done);
    }
    const place = { start: this.end, length: bytes.length - trailer.length };
    this.end += place.length;
    return place;
  }

  read({ start, length }: Place): string {
    return readAt(this.descriptor, start, length);
  }

  close(): void {
    fs.closeSync(this.descriptor);
  }
}

export class Journal implements DataLines {
  private page!: GrowingFile;
  private json!: GrowingFile;
  private readonly data = new Map<string, Place>();
  /** The run whose list of cases is the last thing in results.json. */
  private open?: { run: number; isEmpty: boolean };

  constructor(folder: Folder, overview: Overview) {
    const contents = {
      'index.html': [pageHead(), recordLine({ overview })],
      'results.json': [JSON_PARTS.start(overview), JSON_PARTS.end],
    };
    folder.publish(contents, () => {
      this.page = new GrowingFile(folder.pathOf('index.html'));
      this.json = new GrowingFile(folder.pathOf('results.json'), JSON_PARTS.end.length);
    });
  }

  addRun(run: number, info: RunInfo): void {
    const partialInfo = { ...info, partial: true };
    this.page.append(recordLine({ run, info: partialInfo }));
    const closing = this.open ? JSON_PARTS.runEnd : '';
    this.appendJson(closing + JSON_PARTS.runStart(partialInfo, !this.open));
    this.open = { run, isEmpty: true };
  }

  addData(data: Record<string, string>): void {
    for (const [key, text] of Object.entries(data)) {
      if (!this.data.has(key)) this.data.set(key, this.page.append(dataLine(key, text)));
    }
  }

  addResult(run: number, info: RunInfo, result: CaseResult): Place {
    if (this.open?.run !== run) this.addRun(run, info);
    const place = this.page.append(recordLine({ run, result }));
    this.appendJson(JSON_PARTS.item(result, this.open?.isEmpty === true));
    this.open = { run, isEmpty: false };
    return place;
  }

  resultAt(place: Place): CaseResult {
    return (recordIn(this.page.read(place)) as Extract<PageRecord, { result: unknown }>).result;
  }

  sizeOf(key: string): number {
    return this.data.get(key)?.length ?? 0;
  }

  lineOf(key: string): string {
    const place = this.data.get(key);
    return place ? this.page.read(place) : '';
  }

  close(): void {
    this.page.close();
    this.json.close();
  }

  private appendJson(text: string): void {
    this.json.append(text, JSON_PARTS.runEnd + JSON_PARTS.end);
  }
}
