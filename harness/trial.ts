import type { Check } from '../cases/case.js';
import { relationChecks } from '../cases/properties/relations.js';
import {
  deviceProfile,
  type Judge,
  judgeWith,
  MINIMUM_PROFILE,
  type Profile,
} from '../reference/index.js';
import type { CaseResult, Verdict } from '../reports/results.js';
import type { Image } from '../scene/image.js';
import type { Scene } from '../scene/scene.js';
import { pairProblem } from './checks.js';
import type { DeviceInfo, Drawer, Outcome } from './devices/device.js';
import type { ProfileName } from './run/settings.js';

type CheckResults = NonNullable<CaseResult['checks']>;

/** Changes what the device gets, and not what it is judged by. Undefined leaves a scene as it is. */
export type Rewrite = (scene: Scene) => Scene | undefined;

/** One drawing of a scene, judged. */
export interface Attempt {
  verdict: Verdict;
  message: string;
  picture?: Image;
  judgement?: ReturnType<Judge>;
  checks?: CheckResults;
  /** The pictures that the checks compared with. */
  others?: { claim: string; image: Image }[];
  stderr?: string;
  /** Milliseconds that the device took over the scene. */
  milliseconds?: number;
}

export function profileFor(info: DeviceInfo, name: ProfileName = 'device'): Profile {
  return name === 'device' ? deviceProfile(info.capabilities) : MINIMUM_PROFILE;
}

function withoutPicture(outcome: Exclude<Outcome, { kind: 'picture' }>): Attempt {
  const { kind, message } = outcome;
  const stderr = 'stderr' in outcome ? outcome.stderr : undefined;
  // The reference has accepted the scene, so an error is the device's.
  return { verdict: kind === 'error' ? 'fail' : kind, message, stderr };
}

/** A scene with its bounds, which are computed once however often it is drawn. */
export class Trial {
  /** Time spent in the reference so far. */
  milliseconds = 0;
  private judge?: Judge;

  constructor(
    readonly scene: Scene,
    readonly profile: Profile,
    private readonly checks: Check[] = relationChecks(scene),
  ) {}

  /** Throws an InputError if the reference refuses the scene. */
  async attempt(drawer: Drawer, rewrite?: Rewrite): Promise<Attempt> {
    const draw = (scene: Scene): Promise<Outcome> => drawer.draw(rewrite?.(scene) ?? scene);
    // First, so that a scene that is invalid or never ends does not reach the device.
    const judge = (this.judge ??= this.timed(() => judgeWith(this.scene, this.profile)));
    const outcome = await draw(this.scene);
    if (outcome.kind !== 'picture') return withoutPicture(outcome);

    const { picture, milliseconds } = outcome;
    const judgement = this.timed(() => judge(picture));
    const { verdict, message } = judgement;
    const attempt: Attempt = { verdict, message, picture, judgement, milliseconds };
    for (const check of this.checks) {
      let problem: string | undefined;
      if (check.kind === 'picture') {
        problem = check.verify(
          picture,
          this.scene.antialias ? drawer.info.capabilities.samples : 1,
        );
      } else {
        const other = await draw({ version: 1, id: this.scene.id, ...check.other() });
        if (other.kind === 'skip') continue;
        if (other.kind !== 'picture') return { ...attempt, ...withoutPicture(other) };
        (attempt.others ??= []).push({ claim: check.claim, image: other.picture });
        problem = pairProblem(check, picture, other.picture);
      }
      (attempt.checks ??= []).push({ claim: check.claim, problem });
      if (problem && attempt.verdict !== 'fail') {
        attempt.verdict = 'fail';
        attempt.message = `This does not hold: ${check.claim} ${problem}`;
      }
    }
    return attempt;
  }

  /** Counts an action as time in the reference. */
  timed<Result>(action: () => Result): Result {
    const start = performance.now();
    const result = action();
    this.milliseconds += performance.now() - start;
    return result;
  }
}
