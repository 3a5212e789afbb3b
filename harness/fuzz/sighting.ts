/** One failure of one scene, as a job reports it. */
import { render } from '../../reference/index.js';
import { isFailure } from '../../reports/tally.js';
import type { Scene } from '../../scene/scene.js';
import type { Drawer } from '../devices/device.js';
import { describeAttempt, type Examination } from '../examine.js';
import { faultNamed } from '../faults/faults.js';
import type { Settings } from '../run/settings.js';
import { type Attempt, profileFor, Trial } from '../trial.js';

/** What decides a verdict, beside the scene and the device. */
export type Conditions = Pick<Settings, 'profile' | 'fault'>;

export interface Sighting extends Examination {
  scene: Scene;
}

export interface Outcome {
  verdict: Attempt['verdict'];
  message: string;
  /** For a failure. */
  sighting?: Sighting;
}

export async function tryScene(
  scene: Scene,
  drawer: Drawer,
  { profile, fault }: Conditions,
): Promise<Outcome> {
  const trial = new Trial(scene, profileFor(drawer.info, profile));
  const attempt = await trial.attempt(drawer, fault ? faultNamed(fault).apply : undefined);
  const { verdict, message, judgement } = attempt;
  if (!isFailure(verdict)) return { verdict, message };
  // With no worst pixel there is nothing to diagnose, which is too slow for each step of shrinking.
  const brief = { ...attempt, judgement: judgement && { ...judgement, worst: undefined } };
  const { result, evidence } = await describeAttempt(scene, trial.profile, brief, render(scene));
  return {
    verdict,
    message,
    sighting: { scene, result: { ...result, worst: judgement?.worst, fault }, evidence },
  };
}
