/** Tests the known faults as hypotheses: would the picture be within bounds, had the scene this fault? */
import type { Hypothesis } from '../../../reports/results.js';
import { FAULTS } from '../faults.js';
import { DIALS, fit, type Suspect } from './fitting.js';
import { type Failure, Inquiry } from './inquiry.js';

/** A hypothesis is worth its bounds if it leaves at most this share of the error at wrong pixels. */
const PROMISING = 0.6;
const MOST_CONFIRMATIONS = 6;
/** The share of wrong pixels that a match explains. A partial one is given if there is no other. */
const EXPLAINS = { fully: 0.9, partly: 0.5 };
/**
 * Factors on the misfit, so that the simpler of two equal explanations comes first: wrong state
 * before a wrong shader, and a known fault before an amount that was fitted to the very picture.
 */
const HANDICAPS = { state: 1, shader: 1.1, fitted: 1.4 };
/** Only heavy scenes take this long. */
const SEARCH_MS = 6000;

/** After so many failures, a run tries what explained the earlier ones before anything else. */
const FULL_SEARCHES = 12;
const REMEMBERED = 6;
/** After so much searching, it tries nothing else. */
const RUN_MS = 20_000;

interface Match {
  suspect: Suspect;
  explained: number;
}

/** The suspects that explain the picture, best first. */
function confirm(inquiry: Inquiry, suspects: Iterable<Suspect>, outOfTime: () => boolean): Match[] {
  const promising: { suspect: Suspect; score: number }[] = [];
  for (const suspect of suspects) {
    const misfit = inquiry.misfitUnder(suspect.apply);
    if (misfit && misfit.atWrongPixels <= PROMISING * inquiry.misfit.atWrongPixels) {
      const kind = inquiry.rewritesShaders(suspect.apply) ? 'shader' : 'state';
      const score = (misfit.everywhere + 1) * HANDICAPS[isFitted(suspect) ? 'fitted' : kind];
      promising.push({ suspect, score });
    }
  }
  const matches: Match[] = [];
  promising.sort((a, b) => a.score - b.score);
  for (const [rank, { suspect }] of promising.slice(0, MOST_CONFIRMATIONS).entries()) {
    if (rank > 0 && outOfTime()) break;
    if (isFitted(suspect) && matches.some(isFull)) continue;
    const explained = inquiry.explainedBy(suspect.apply);
    if (explained >= EXPLAINS.partly) matches.push({ suspect, explained });
  }
  return matches.some(isFull) ? matches.filter(isFull) : matches.slice(0, 1);
}

const isFull = ({ explained }: Match): boolean => explained >= EXPLAINS.fully;

const isFitted = ({ name }: Suspect): boolean => DIALS.some((dial) => dial.name === name);

function deadline(milliseconds: number): () => boolean {
  const end = performance.now() + milliseconds;
  return () => performance.now() > end;
}

/** Undefined if time ran out before anything was found. */
function search(inquiry: Inquiry): Match[] | undefined {
  const outOfTime = deadline(SEARCH_MS);
  function* suspects(): Generator<Suspect> {
    // The amounts come first, since they explain the most where there is no time for the rest.
    for (const dial of DIALS) {
      const fitted = fit(dial, inquiry, outOfTime);
      if (fitted) yield fitted;
    }
    for (const fault of FAULTS) if (!outOfTime()) yield fault;
  }
  const matches = confirm(inquiry, suspects(), outOfTime);
  return matches.length > 0 || !outOfTime() ? matches : undefined;
}

function hypothesisOf(match: Match): Hypothesis {
  const { suspect, explained } = match;
  return {
    fault: suspect.name,
    description: `${isFull(match) ? 'matches' : 'partly matches'} ${suspect.description}`,
    explained: Math.floor(explained * 1000) / 1000,
  };
}

/** Diagnoses the failures of one run. A broken driver fails hundreds of cases for a few reasons. */
export class Diagnoser {
  private searches = 0;
  private milliseconds = 0;
  /** The best explanations so far, the latest first. */
  private usualSuspects: Suspect[] = [];

  /** Best first. Empty if no known fault explains the picture; undefined if not all were tried. */
  diagnose(failure: Failure): Hypothesis[] | undefined {
    const inquiry = new Inquiry(failure);
    const spent = this.milliseconds > RUN_MS;
    let matches: Match[] | undefined = [];
    if (spent || this.searches >= FULL_SEARCHES) {
      matches = confirm(inquiry, this.usualSuspects, deadline(SEARCH_MS));
    }
    if (!spent && !matches.some(isFull)) matches = this.search(inquiry);
    else if (matches.length === 0) matches = undefined;
    const best = matches?.at(0)?.suspect;
    if (best) {
      const others = this.usualSuspects.filter((each) => each.description !== best.description);
      this.usualSuspects = [best, ...others].slice(0, REMEMBERED);
    }
    return matches?.map(hypothesisOf);
  }

  private search(inquiry: Inquiry): Match[] | undefined {
    const start = performance.now();
    const matches = search(inquiry);
    this.searches++;
    this.milliseconds += performance.now() - start;
    return matches;
  }
}

/** One for each job, since a job is a thread. */
export const diagnoser = new Diagnoser();
