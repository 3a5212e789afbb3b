/** Decides which faults to inject into which cases, and gathers what the judges said. */
import { familyOf } from '../../../reports/wording.js';
import { runCases } from '../../run/cases.js';
import type { CaseName } from '../../run/selection.js';
import type { Session } from '../../run/session.js';
import type { Fault } from '../fault.js';
import type { Observation, Reply, Request, task } from './task.js';

export const SURVEY_TASK = new URL('task.js', import.meta.url);

/** Up to this many pairs of a case and a fault, all are tried. */
const FEW_PAIRS = 4000;
/** Otherwise each fault meets this many cases; and while it survives, that many times more. */
export const SAMPLE = 24;
const GROWTH = 4;

export interface SurveyedCase {
  name: CaseName;
  /** With no fault. */
  clean: Observation;
  /** It fails with no fault, and the driver's expectations say why. */
  knownFailure: boolean;
  /** False if it was skipped, or fails with no fault. */
  usable: boolean;
  applicable: Set<string>;
  /** By fault. */
  observations: Map<string, Observation>;
}

export interface Survey {
  faults: readonly Fault[];
  cases: SurveyedCase[];
  /** Every fault met every case that it applies to. */
  exhaustive: boolean;
}

export function catchersOf({ name }: Fault, cases: SurveyedCase[]): SurveyedCase[] {
  return cases.filter(({ observations }) => observations.get(name)?.alarms?.bounds);
}

/** An order in which any first few cases come from many families, and from all over each. */
export function spreadOut<Item extends { name: CaseName }>(cases: Item[]): Item[] {
  const seen = new Map<string, number>();
  const goldenRatio = (Math.sqrt(5) - 1) / 2;
  return cases
    .map((item, index) => ({ item, key: (index * goldenRatio) % 1 }))
    .sort((a, b) => a.key - b.key)
    .map(({ item }) => {
      const family = familyOf(item.name.id);
      const turn = seen.get(family) ?? 0;
      seen.set(family, turn + 1);
      return { item, turn };
    })
    .sort((a, b) => a.turn - b.turn)
    .map(({ item }) => item);
}

function ask(session: Session, request: Omit<Request, 'profile'>): Promise<Reply> {
  const { profile } = session.settings;
  return session.jobs.run<typeof task>(SURVEY_TASK, { ...request, profile });
}

async function screen(
  session: Session,
  names: CaseName[],
  faults: readonly Fault[],
): Promise<SurveyedCase[]> {
  const surveyed = new Map<CaseName, SurveyedCase>();
  const request = { step: 'screen', faults: faults.map(({ name }) => name) } as const;
  await runCases(session, names, async (name) => {
    const { screening, observations } = await ask(session, { ...request, name });
    const { clean, examination, applicable } = screening as Required<Reply>['screening'];
    const { verdict } = examination.result;
    surveyed.set(name, {
      name,
      clean,
      knownFailure: session.expectations.verdictOf(name.id) === verdict,
      usable: verdict === 'pass' || verdict === 'inconclusive',
      applicable: new Set(applicable),
      observations: new Map(observations),
    });
    return examination;
  });
  return names.flatMap((name) => surveyed.get(name) ?? []);
}

/** Goes case by case, so that the bounds of each are computed once. */
async function inject(
  session: Session,
  step: Request['step'],
  pairs: [SurveyedCase, Fault][],
): Promise<void> {
  const byCase = new Map<SurveyedCase, string[]>();
  for (const [each, { name }] of pairs) byCase.set(each, [...(byCase.get(each) ?? []), name]);
  let done = 0;
  await session.jobs.each(byCase, async ([{ name, observations }, faults]) => {
    const reply = await ask(session, { step, name, faults });
    for (const [fault, observation] of reply.observations) observations.set(fault, observation);
    done += faults.length;
    const doing = step === 'diagnose' ? 'Diagnosing' : 'Injecting';
    session.terminal.progress(`${doing} ${done}/${pairs.length}: ${name.id}`);
  });
}

/** The failure that one would look at first: the one with most pixels outside their bounds. */
function plainestFailure(fault: Fault, cases: SurveyedCase[]): SurveyedCase | undefined {
  const outside = (each: SurveyedCase): number => each.observations.get(fault.name)?.outside ?? 0;
  return cases
    .filter((each) => outside(each) > 0)
    .sort((a, b) => outside(b) - outside(a))
    .at(0);
}

export async function runSurvey(
  session: Session,
  names: CaseName[],
  faults: readonly Fault[],
  all: boolean,
): Promise<Survey> {
  const cases = await screen(session, names, faults);
  const untried = (fault: Fault): [SurveyedCase, Fault][] =>
    spreadOut(cases.filter(({ applicable }) => applicable.has(fault.name)))
      .filter(({ observations }) => !observations.has(fault.name))
      .map((each) => [each, fault]);

  const exhaustive = all || faults.flatMap(untried).length <= FEW_PAIRS;
  let wanted = faults;
  for (let quota = exhaustive ? Infinity : SAMPLE; !session.signal.aborted; quota *= GROWTH) {
    const pairs = wanted.flatMap((fault) => untried(fault).slice(0, quota));
    if (pairs.length === 0) break;
    await inject(session, 'inject', pairs);
    wanted = wanted.filter((fault) => catchersOf(fault, cases).length === 0);
  }

  const failures = faults.flatMap((fault): [SurveyedCase, Fault][] => {
    const failure = plainestFailure(fault, cases);
    return failure ? [[failure, fault]] : [];
  });
  await inject(session, 'diagnose', failures);
  return { faults, cases, exhaustive };
}
