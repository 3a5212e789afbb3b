/** What a person sees of a run. Users' text is shown with its control characters written out. */
import { styleText } from 'node:util';
import type { CaseResult, Problem, RunInfo } from '../../reports/results.js';
import { describeTally, isUnexpected } from '../../reports/tally.js';
import { describeVerdict, oneLine, settingsOf, visible } from '../../reports/wording.js';
import type { ReportSummary } from '../../reports/writer.js';
import type { DeviceInfo } from '../devices/device.js';

type Style = Parameters<typeof styleText>[0];

/** How often progress is shown: in place on a terminal, and as new lines in a log. */
const PROGRESS_MS = { terminal: 100, log: 5000 };
const STDERR_LINES = 8;
const ERASE_LINE = '\r\x1b[K';

/** The lines that say what happened to a case, and what to do next. */
export function resultLines(result: CaseResult): string[] {
  const { verdict, message, expectation, rerun, diagnosis, stderr = '', reproduce } = result;
  const explanations = diagnosis?.slice(0, 3).map(({ description }) => description);
  return [
    message,
    expectation && `Expected ${expectation.verdict}: ${expectation.reason}`,
    expectation && expectation.verdict !== verdict && '--update-expectations records the change.',
    result.flaky && `A fresh process gave ${rerun?.verdict}.`,
    explanations && `Diagnosis: ${explanations.join('; ') || 'no known fault explains it'}.`,
    ...stderr
      .split('\n')
      .filter(Boolean)
      .slice(-STDERR_LINES)
      .map((line) => `stderr: ${line}`),
    reproduce && `Reproduce: ${reproduce}`,
  ].flatMap((line) => (line ? oneLine(line) : []));
}

export class Terminal {
  /** With --json, standard output is for the JSON alone. */
  private readonly out: NodeJS.WriteStream;
  private readonly inPlace = process.stderr.isTTY && process.env.TERM !== 'dumb';
  private lastProgress = performance.now();
  private progressShown = false;
  private unexpected = 0;

  /** A `hosted` run has a test runner to show its results. */
  constructor(private readonly options: { json?: boolean; hosted?: boolean } = {}) {
    this.out = options.json ? process.stderr : process.stdout;
  }

  say(text: string, style?: Style): void {
    this.write(this.out, text, style);
  }

  warn(text: string): void {
    this.write(process.stderr, `warning: ${text}`, 'yellow');
  }

  /** May be called as often as one likes. */
  progress(text: string): void {
    if (this.options.hosted) return;
    const now = performance.now();
    if (now - this.lastProgress < PROGRESS_MS[this.inPlace ? 'terminal' : 'log']) return;
    this.lastProgress = now;
    if (this.inPlace) {
      const width = (process.stderr.columns || 80) - 1;
      process.stderr.write(ERASE_LINE + oneLine(text).slice(0, width));
      this.progressShown = true;
    } else {
      this.write(process.stderr, oneLine(text));
    }
  }

  device({ name, renderer, route, software, passedOver = [] }: DeviceInfo, run: RunInfo): void {
    this.say(`Device: ${[`${name} (${route})`, renderer, ...settingsOf(run)].join(', ')}`);
    if (software) {
      this.say('SOFTWARE DRIVER: this run tests no GPU hardware.', ['bold', 'yellow']);
      for (const reason of passedOver) this.say(`  Tried ${reason}`, 'dim');
    }
    if (run.expectations) this.say(`Expectations: ${run.expectations}`);
  }

  result(result: CaseResult, done = 1, planned = 0): void {
    if (this.options.hosted) return;
    const unexpected = isUnexpected(result);
    if (unexpected) this.unexpected++;
    if (unexpected || result.verdict === 'inconclusive' || planned === 1) {
      this.say(`${describeVerdict(result)} ${oneLine(result.id)}`, unexpected ? 'red' : 'bold');
      const shown = unexpected ? result : { ...result, reproduce: undefined };
      for (const line of resultLines(shown)) this.say(`  ${line}`);
    }
    if (result.file) for (const text of result.warnings ?? []) this.warn(`${result.file}: ${text}`);
    if (done < planned)
      this.progress(`${done}/${planned}, ${this.unexpected} unexpected: ${result.id}`);
  }

  problem({ message }: Problem): void {
    if (!this.options.hosted) this.write(process.stderr, `error: ${message}`, 'red');
  }

  summary({ tally, problems, partial, page }: ReportSummary): void {
    const remarks = [
      problems.length > 0 && `${problems.length} could not be used`,
      partial && 'the run is partial',
    ];
    this.say([describeTally(tally), ...remarks].filter(Boolean).join('; '), 'bold');
    this.say(`Report: ${page}`);
  }

  private write(stream: NodeJS.WriteStream, text: string, style?: Style): void {
    if (this.progressShown) process.stderr.write(ERASE_LINE);
    this.progressShown = false;
    const coloured = style && stream.isTTY && stream.hasColors();
    stream.write(`${coloured ? styleText(style, visible(text)) : visible(text)}\n`);
  }
}
