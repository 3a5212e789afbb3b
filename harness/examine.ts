/** From a scene and a device to a result for the report. */
import type { Check } from '../cases/case.js';
import { explainPixel, type Profile, render } from '../reference/index.js';
import { packEvidence, type PackedEvidence } from '../reports/evidence/pack.js';
import type { CaseResult, Verdict } from '../reports/results.js';
import { isFailure } from '../reports/tally.js';
import type { Image } from '../scene/image.js';
import type { Scene } from '../scene/scene.js';
import type { Drawer } from './devices/device.js';
import type { ProfileName } from './run/settings.js';
import { type Attempt, profileFor, Trial } from './trial.js';

export interface Examination {
  result: CaseResult;
  evidence?: PackedEvidence;
}

export interface ExamineOptions {
  /** Default: those of the scene's `relation`. */
  checks?: Check[];
  profile?: ProfileName;
  /** A known fault, applied only to what the device gets. */
  fault?: string;
  /** A failure that is known, and so is not rerun. */
  expected?: Verdict;
}

const rounded = (milliseconds: number): number => Math.round(milliseconds * 100) / 100;

/** Where the picture is out of bounds: how the reference sees the worst pixel, and a diagnosis. */
async function explain(
  scene: Scene,
  profile: Profile,
  { picture, judgement }: Attempt,
): Promise<Pick<CaseResult, 'account' | 'diagnosis'>> {
  if (!picture || !judgement?.worst) return {};
  const { diagnoser } = await import('./faults/diagnosis/diagnose.js');
  return {
    account: explainPixel(scene, profile, judgement.worst.x, judgement.worst.y),
    diagnosis: diagnoser.diagnose({ scene, profile, picture, judgement }),
  };
}

/** Everything that the report shows of one attempt. */
export async function describeAttempt(
  scene: Scene,
  profile: Profile,
  attempt: Attempt,
  nominal: Image,
): Promise<Examination> {
  const { id, note, spec, link } = scene;
  const { verdict, message, picture, judgement, checks, others, stderr } = attempt;
  const { outside, worst, tightness, warnings = [], allowed, outsideMask } = judgement ?? {};
  return {
    result: {
      ...{ id, verdict, message, note, spec, link, outside, worst, tightness, checks },
      stderr: stderr || undefined,
      warnings: warnings.length > 0 ? warnings : undefined,
      ...(await explain(scene, profile, attempt)),
    },
    evidence: packEvidence({ scene, actual: picture, nominal, allowed, outsideMask, others }),
  };
}

/**
 * Draws and judges a scene. A failure is explained and, unless it was expected or injected, is
 * drawn again by a fresh process. Throws an InputError if the reference refuses the scene.
 */
export async function examine(
  scene: Scene,
  drawer: Drawer,
  { checks, profile, fault, expected }: ExamineOptions = {},
): Promise<Examination> {
  const rewrite = fault ? (await import('./faults/faults.js')).faultNamed(fault).apply : undefined;
  const trial = new Trial(scene, profileFor(drawer.info, profile), checks);
  const nominal = trial.timed(() => render(scene));
  const first = await trial.attempt(drawer, rewrite);
  const timings = {
    device: first.milliseconds && rounded(first.milliseconds),
    reference: rounded(trial.milliseconds),
  };

  const { result, evidence } = await describeAttempt(scene, trial.profile, first, nominal);
  if (rewrite && !rewrite(scene)) {
    result.warnings = [...(result.warnings ?? []), `the fault ${fault} does not apply here`];
  }
  const foreseen = first.verdict === expected || (fault && first.verdict === 'fail');
  if (isFailure(first.verdict) && !foreseen) {
    await drawer.restart();
    const { verdict, message } = await trial.attempt(drawer, rewrite);
    result.flaky = verdict !== first.verdict || undefined;
    result.rerun = { verdict, message: result.flaky && message };
  }
  return { result: { ...result, fault, timings }, evidence };
}
