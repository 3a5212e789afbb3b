/** One run on one device: its jobs, its expectations and its report. */
import os from 'node:os';
import type { CaseResult, Character, Problem, RunInfo, Table } from '../../reports/results.js';
import type { Report, ReportSummary, RunWriter } from '../../reports/writer.js';
import { measureCharacter } from '../character/measure.js';
import { DEFAULT_TIMEOUT_SECONDS, type Device } from '../devices/device.js';
import { driverEnvironment } from '../devices/environment.js';
import { openDevice } from '../devices/open.js';
import type { Examination } from '../examine.js';
import { Jobs } from '../jobs/jobs.js';
import { Expectations } from './expectations.js';
import { openReportFor } from './report.js';
import { commandOn } from './reproduce.js';
import type { Settings } from './settings.js';
import type { Terminal } from './terminal.js';

/** Past this, the one thread that writes the report is the limit. */
const MOST_DEFAULT_JOBS = 16;

export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export interface SessionStart {
  command: string;
  settings: Settings;
  terminal: Terminal;
  /** The module of the jobs' task, which is loaded while the device opens. */
  task?: URL;
  /** Work to do while the device opens. If it throws, the earlier report is left as it was. */
  prepare?: (jobs: Jobs) => Promise<void>;
}

export class Session {
  readonly settings: Settings;
  readonly terminal: Terminal;
  readonly expectations: Expectations;
  private readonly info: RunInfo;
  private readonly run: RunWriter;
  private readonly stopper = new AbortController();
  private readonly started = performance.now();
  private planned = 0;
  private recorded = 0;

  /** Throws an InputError for a bad setting, and else a DeviceError if there is no device. */
  static async open(start: SessionStart): Promise<Session> {
    const { settings, task } = start;
    const { jobs: count = Math.min(os.availableParallelism(), MOST_DEFAULT_JOBS) } = settings;
    const opening = openDevice(settings);
    // It is awaited below, once the settings are known to be good.
    opening.catch(() => {});
    const jobs = new Jobs(count, opening);
    if (task) jobs.preload(task);
    try {
      await start.prepare?.(jobs);
      if (settings.fault) (await import('../faults/faults.js')).faultNamed(settings.fault);
      const report = await openReportFor(settings);
      const device = await opening;
      return new Session(start, device, jobs, report, await measureCharacter(device));
    } catch (error) {
      await Promise.allSettled([jobs.stop(), opening.then((device) => device.close())]);
      throw error;
    }
  }

  private constructor(
    { command, settings, terminal }: SessionStart,
    readonly device: Device,
    readonly jobs: Jobs,
    readonly report: Report,
    character?: Character,
  ) {
    const { name, renderer, software, capabilities } = device.info;
    const { profile = 'device', shard, fault } = settings;
    this.settings = settings;
    this.terminal = terminal;
    this.expectations = new Expectations(renderer, settings);
    const environment = driverEnvironment();
    this.info = {
      device: { name, renderer, software, environment, profile, capabilities, character },
      ...{ command, shard, fault, expectations: this.expectations.file },
    };
    this.run = report.addRun(this.info);
    terminal.device(device.info, this.info);
    if (this.expectations.warning) terminal.warn(this.expectations.warning);
  }

  /** Aborted when the run is to end early. Tasks that are under way then finish unheard. */
  get signal(): AbortSignal {
    return this.stopper.signal;
  }

  /** Adds to the number of results to come. A run that records fewer is partial. */
  plan(count: number): void {
    this.planned += count;
    this.run.update({ planned: this.planned });
  }

  /** Returns the result with its expectation and its files. */
  record({ result, evidence }: Examination): CaseResult {
    const recorded = this.run.add(this.expectations.apply(result), evidence);
    this.terminal.result(recorded, ++this.recorded, this.planned);
    return recorded;
  }

  problem(problem: Problem): void {
    this.report.addProblem(problem);
    this.terminal.problem(problem);
  }

  table(table: Table): void {
    this.report.addTable(table);
  }

  /** A shell command of ours, on this device and under these settings. */
  commandFor(...words: string[]): string {
    const { timeout = DEFAULT_TIMEOUT_SECONDS } = this.settings;
    const unusual = timeout === DEFAULT_TIMEOUT_SECONDS ? [] : ['--timeout', String(timeout)];
    return commandOn(this.info, [...words, ...unusual]);
  }

  /** Ends the jobs and the device at once. Results can still be recorded. */
  async stop(): Promise<void> {
    this.stopper.abort();
    await Promise.all([this.jobs.stop(), this.device.close()]);
  }

  /** Stops, and completes the report. */
  async finish({ partial = false } = {}): Promise<ReportSummary> {
    const stopping = this.stop();
    try {
      this.run.update({ seconds: Math.round(performance.now() - this.started) / 1000 });
      const summary = this.report.finish({ partial });
      if (this.settings.updateExpectations) this.terminal.say(this.expectations.update());
      return summary;
    } finally {
      await stopping;
    }
  }
}
