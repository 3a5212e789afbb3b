/**
 * Searches in rounds. A round's batches run in any order but are counted in order, so the findings
 * do not depend on the number of jobs. Between rounds, shrinking has the jobs to itself.
 */
import type { Property } from '../../cases/properties/property.js';
import type { CaseResult, Problem } from '../../reports/results.js';
import { fileStem, oneLine } from '../../reports/wording.js';
import type { Session } from '../run/session.js';
import { keepFinding } from './finding.js';
import { DEFAULT_RUNS, type FuzzOptions } from './options.js';
import { indicesFor } from './plan.js';
import { type Counts, describeCounts, PropertyRun } from './property-run.js';
import type { task } from './search-task.js';
import { conditionsOf, shrinkFinding } from './reduction.js';
import type { Sighting } from './sighting.js';

export const SEARCH_TASK = new URL('search-task.js', import.meta.url);

const SCENES_PER_BATCH = 8;
/** Enough that little time is lost at a round's end, when jobs wait for the last batch. */
const BATCHES_PER_JOB = 16;

interface Work {
  run: PropertyRun;
  indices: number[];
  outcomes?: Awaited<ReturnType<typeof task>>;
}

interface Hit {
  run: PropertyRun;
  index: number;
  sighting: Sighting;
}

export class Campaign {
  /** One for each finding, and for each property that had none. */
  readonly results: CaseResult[] = [];
  /** Scenes that could not be judged. */
  readonly problems: Problem[] = [];
  private readonly runs: PropertyRun[];
  private readonly started = Date.now();
  private readonly deadline: number;

  constructor(
    private readonly session: Session,
    properties: Property[],
    private readonly options: FuzzOptions,
  ) {
    const { seed, time, runs = time ? Infinity : DEFAULT_RUNS, shard, findings = 1 } = options;
    this.deadline = this.started + 1000 * (time ?? Infinity);
    this.runs = properties.map(
      (property, place) =>
        new PropertyRun(
          property,
          seed,
          indicesFor(place, properties.length, runs, shard),
          findings,
        ),
    );
  }

  get counts(): Counts {
    const total = (key: keyof Counts): number => this.runs.reduce((sum, run) => sum + run[key], 0);
    return {
      runs: total('runs'),
      inconclusive: total('inconclusive'),
      skipped: total('skipped'),
      findings: total('findings'),
    };
  }

  /** The counts so far, and the pace. */
  get status(): string {
    const { counts } = this;
    const seconds = Math.max(Date.now() - this.started, 1) / 1000;
    return `${describeCounts(counts)} in ${seconds.toFixed(1)} s, ${Math.round(counts.runs / seconds)} scenes a second`;
  }

  /** Records the results in the session, also when that is stopped on the way. */
  async run(): Promise<void> {
    const { session, options } = this;
    try {
      while (!session.signal.aborted && Date.now() < this.deadline) {
        const round = this.nextRound();
        if (round.length === 0) break;
        await this.play(round);
      }
    } finally {
      for (const run of this.runs.filter(({ runs, findings }) => runs > 0 && findings === 0)) {
        this.results.push(session.record({ result: run.result(options.shard) }));
      }
    }
  }

  /** The same number of batches for each property that has not ended. */
  private nextRound(): Work[] {
    const round: Work[] = [];
    while (round.length < BATCHES_PER_JOB * this.session.jobs.count) {
      const turn = this.runs
        .map((run) => ({ run, indices: run.nextIndices(SCENES_PER_BATCH) }))
        .filter(({ indices }) => indices.length > 0);
      if (turn.length === 0) break;
      round.push(...turn);
    }
    return round;
  }

  private async play(round: Work[]): Promise<void> {
    const { jobs, terminal } = this.session;
    const hits: Hit[] = [];
    let counted = 0;
    try {
      await jobs.each(round, async (work) => {
        work.outcomes = await this.search(work);
        while (round[counted]?.outcomes) hits.push(...this.count(round[counted++]));
        terminal.progress(this.status);
      });
    } finally {
      // If the round was cut short, batches may have ended after one that did not.
      hits.push(...round.slice(counted).flatMap((work) => this.count(work)));
      await this.pursue(hits);
    }
  }

  private async search({ run: { property, wanted }, indices }: Work): Promise<Work['outcomes']> {
    if (wanted === 0) return [];
    const { session, deadline, options } = this;
    const batch = { property: property.name, seed: options.seed, indices, deadline, wanted };
    return session.jobs.run<typeof task>(SEARCH_TASK, {
      ...batch,
      conditions: conditionsOf(session),
    });
  }

  private count({ run, indices, outcomes = [] }: Work): Hit[] {
    return outcomes.flatMap((outcome, place) => {
      if (run.wanted === 0) return [];
      if ('cause' in outcome) {
        run.abandon();
        const message = `${outcome.id}: Rasterproof itself failed on this scene, which is a bug to report (${outcome.cause})`;
        this.problems.push({ message });
        this.session.problem({ message });
        return [];
      }
      run.count(outcome);
      const { sighting, message } = outcome;
      if (!sighting) return [];
      this.session.terminal.say(`Found ${sighting.scene.id}: ${oneLine(message)}`);
      return { run, index: indices[place], sighting };
    });
  }

  /** Not through `jobs.each`, which gives up when the session stops: every hit must be kept. */
  private async pursue(hits: Hit[]): Promise<void> {
    const { session, options } = this;
    const waiting = hits.values();
    const lane = async (): Promise<void> => {
      for (const { run, index, sighting } of waiting) {
        const finding = await shrinkFinding(session, sighting, options.shrinkTime);
        const reproduce = session.commandFor('fuzz', ...run.argumentsToReach(index));
        const keeping = { folder: options.save, stem: fileStem(sighting.scene.id), reproduce };
        this.results.push(keepFinding(session, finding, { ...keeping, fuzz: run.record }));
      }
    };
    await Promise.all(Array.from({ length: session.jobs.count }, lane));
  }
}
