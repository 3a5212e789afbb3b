/** Runs in a job: draws one case with and without faults, for three judges to look at. */
import { createHash } from 'node:crypto';
import { render } from '../../../reference/index.js';
import type { Image } from '../../../scene/image.js';
import type { Scene } from '../../../scene/scene.js';
import type { Drawer } from '../../devices/device.js';
import { describeAttempt, type Examination } from '../../examine.js';
import { differingPixels } from '../../likeness.js';
import { withCase } from '../../run/load.js';
import type { CaseName } from '../../run/selection.js';
import type { ProfileName } from '../../run/settings.js';
import { type Attempt, profileFor, Trial } from '../../trial.js';
import { Diagnoser } from '../diagnosis/diagnose.js';
import { type Fault, shadersDiffer } from '../fault.js';
import { faultNamed } from '../faults.js';

/** Which judges object to a picture. */
export interface Alarms {
  /** The bounds, or one of the case's own checks. */
  bounds: boolean;
  pixelmatch: boolean;
  strictPixelmatch: boolean;
}

export interface Observation {
  /** Absent if the device drew no picture. An error is not a catch. */
  alarms?: Alarms;
  message: string;
  outside: number;
  /** Equal for equal pictures. */
  digest?: string;
  /** The faults that the diagnosis names, if one was asked for. */
  diagnosis?: string[];
}

export interface Request {
  name: CaseName;
  profile?: ProfileName;
  faults: string[];
  /**
   * `screen`: draw with no fault, then with those that apply until one is caught.
   * `inject`: draw with each fault. `diagnose`: diagnose each picture too.
   */
  step: 'screen' | 'inject' | 'diagnose';
}

export interface Reply {
  /** By fault. */
  observations: [string, Observation][];
  screening?: { clean: Observation; examination: Examination; applicable: string[] };
}

const STRICT = { threshold: 0.01, includeAA: true };

function observe({ picture, judgement, checks, message }: Attempt, nominal: Image): Observation {
  if (!picture || !judgement) return { message, outside: 0 };
  const alarms = {
    bounds: judgement.verdict === 'fail' || (checks ?? []).some(({ problem }) => problem),
    pixelmatch: differingPixels(picture, nominal) > 0,
    strictPixelmatch: differingPixels(picture, nominal, STRICT) > 0,
  };
  const digest = createHash('sha1').update(picture.data).digest('base64');
  return { alarms, message, outside: judgement.outside, digest };
}

/** Those that leave the shaders alone come first, since they cost the device no compilation. */
function applicableTo(scene: Scene, faults: Fault[]): Fault[] {
  const rewritten = faults.flatMap((fault) => {
    const after = fault.apply(scene);
    return after ? { fault, compiles: shadersDiffer(scene, after) } : [];
  });
  return rewritten.sort((a, b) => +a.compiles - +b.compiles).map(({ fault }) => fault);
}

export function task({ name, profile, faults, step }: Request, drawer: Drawer): Promise<Reply> {
  return withCase(name, async (scene, checks) => {
    const trial = new Trial(scene, profileFor(drawer.info, profile), checks);
    const nominal = render(scene);
    const reply: Reply = { observations: [] };
    let toInject = faults.map(faultNamed);
    if (step === 'screen') {
      const attempt = await trial.attempt(drawer);
      const clean = observe(attempt, nominal);
      const examination = await describeAttempt(scene, trial.profile, attempt, nominal);
      // A case that fails with no fault would seem to catch them all.
      const usable = attempt.verdict === 'pass' || attempt.verdict === 'inconclusive';
      toInject = usable ? applicableTo(scene, toInject) : [];
      reply.screening = { clean, examination, applicable: toInject.map((fault) => fault.name) };
    }
    for (const fault of toInject) {
      const attempt = await trial.attempt(drawer, fault.apply);
      const observation = observe(attempt, nominal);
      const { picture, judgement } = attempt;
      if (step === 'diagnose' && picture && judgement?.worst) {
        const failure = { scene, profile: trial.profile, picture, judgement };
        observation.diagnosis = new Diagnoser().diagnose(failure)?.map((each) => each.fault);
      }
      reply.observations.push([fault.name, observation]);
      if (step === 'screen' && observation.alarms?.bounds) break;
    }
    return reply;
  });
}
