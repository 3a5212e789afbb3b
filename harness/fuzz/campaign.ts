/**
 * Searches in rounds. A round's batches run in any order but are counted in order, so the findings
 * do not depend on the number of jobs. Between rounds, shrinking has the jobs to itself.
 */
import type { Property } from '../../cases/properties/property.js';
import type { CaseResult, Problem } from '../../reports/results.js';
import { fileStem, oneLine } from '../../reports/wording.js';
import type { Session } from '../run/session.js';
import { conditionsOf, keepFinding, shrinkFinding } from './finding.js';
import { DEFAULT_RUNS, type FuzzOptions } from './options.js';
import { indicesFor } from './plan.js';
import { type Counts, describeCounts, PropertyRun } from './property-run.js';
import type { task } from './search-task.js';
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
        try {
          await session.jobs.each(round, (work) => this.search(work, round));
        } finally {
          await this.pursue(round.flatMap((work) => this.count(work)));
        }
      }
    } finally {
      for (const run of this.runs.filter(({ runs, findings }) => runs > 0 && findings === 0)) {
        this.results.push(session.record({ result: run.result(options.shard) }));
      }
    }
  }

  private nextRound(): Work[] {
    const round: Work[] = [];
    for (
      let before = -1;
      before < round.length && round.length < BATCHES_PER_JOB * this.session.jobs.count;
    ) {
      before = round.length;
      for (const run of this.runs) {
        const indices = run.nextIndices(SCENES_PER_BATCH);
        if (indices.length > 0) round.push({ run, indices });
      }
    }
    return round;
  }

  private async search(work: Work, round: Work[]): Promise<void> {
    const { session, deadline } = this;
    const { run, indices } = work;
    // Batches begin in order, so those that have ended all come before this one.
    const seen = round.flatMap((other) => (other.run === run && other.outcomes) || []);
    const wanted =
      run.wanted - seen.filter((outcome) => 'cause' in outcome || outcome.sighting).length;
    if (wanted <= 0) return;
    const batch = {
      property: run.property.name,
      seed: this.options.seed,
      indices,
      deadline,
      wanted,
      conditions: conditionsOf(session),
    };
    work.outcomes = await session.jobs.run<typeof task>(SEARCH_TASK, batch);
    session.terminal.progress(this.status);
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
      return outcome.sighting ? { run, index: indices[place], sighting: outcome.sighting } : [];
    });
  }

  /** Not through `jobs.each`, which gives up when the session stops: every hit must be kept. */
  private async pursue(hits: Hit[]): Promise<void> {
    const { session, options } = this;
    const waiting = hits.values();
    const lane = async (): Promise<void> => {
      for (const { run, index, sighting } of waiting) {
        const { id } = sighting.scene;
        session.terminal.say(`Found ${id}: ${oneLine(sighting.result.message ?? '')}`);
        const finding = await shrinkFinding(session, sighting, options.shrinkTime);
        const words = [
          run.property.name,
          '--seed',
          options.seed,
          '--runs',
          index + 1,
          ...(run.findings > 1 ? ['--findings', index + 1] : []),
        ];
        const reproduce = session.commandFor('fuzz', ...words.map(String));
        this.results.push(
          keepFinding(session, finding, {
            folder: options.save,
            stem: fileStem(id),
            fuzz: run.record,
            reproduce,
          }),
        );
      }
    };
    await Promise.all(Array.from({ length: session.jobs.count }, lane));
  }
}
