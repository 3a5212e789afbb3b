/** One wrong picture, and the two tests of a hypothesis: a cheap one to rank, a sound one to confirm. */
import { judgeWith, type Profile, render } from '../../../reference/index.js';
import type { Judgement } from '../../../reference/judgement.js';
import { InputError } from '../../../scene/errors.js';
import type { Image } from '../../../scene/image.js';
import type { Scene } from '../../../scene/scene.js';
import { type Rewrite, shadersDiffer } from '../fault.js';
import { cutImage, sceneCutter, windowAround } from './window.js';

export interface Failure {
  scene: Scene;
  profile: Profile;
  picture: Image;
  judgement: Pick<Judgement, 'worst' | 'outsideMask'>;
}

/** How far the picture is from a nominal one: sums over pixels of the largest channel's error. */
export interface Misfit {
  everywhere: number;
  atWrongPixels: number;
}

export class Inquiry {
  /** Of the scene as it is. */
  readonly misfit: Misfit;
  private readonly picture: Image;
  private readonly wrong: Image['data'];
  private readonly cut: (scene: Scene) => Scene;

  constructor(private readonly failure: Failure) {
    const { scene, picture, judgement } = failure;
    const window = windowAround(judgement.worst?.x ?? 0, judgement.worst?.y ?? 0, picture);
    this.picture = cutImage(picture, window);
    this.wrong = cutImage({ ...picture, data: judgement.outsideMask }, window).data;
    this.cut = sceneCutter(window);
    this.misfit = this.misfitOf(this.cut(scene));
  }

  /** Undefined where the hypothesis does not apply. */
  misfitUnder(hypothesis: Rewrite): Misfit | undefined {
    return this.under(hypothesis, (scene) => this.misfitOf(scene));
  }

  /** The share of wrong pixels that the hypothesis allows, less any that it makes wrong. */
  explainedBy(hypothesis: Rewrite): number {
    const judge = (scene: Scene): number =>
      judgeWith(scene, this.failure.profile)(this.picture).outside;
    const before = this.wrong.filter(Boolean).length;
    return 1 - (this.under(hypothesis, judge) ?? before) / before;
  }

  rewritesShaders(hypothesis: Rewrite): boolean {
    const { scene } = this.failure;
    return shadersDiffer(scene, hypothesis(scene) ?? scene);
  }

  private under<Result>(hypothesis: Rewrite, test: (scene: Scene) => Result): Result | undefined {
    try {
      const scene = hypothesis(this.failure.scene);
      return scene && test(this.cut(scene));
    } catch (error) {
      // A rewrite can take a scene past a limit of the reference.
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  private misfitOf(scene: Scene): Misfit {
    const [nominal, actual] = [render(scene).data, this.picture.data];
    const misfit = { everywhere: 0, atWrongPixels: 0 };
    for (let pixel = 0; pixel < this.wrong.length; pixel++) {
      let error = 0;
      for (let byte = pixel * 4; byte < pixel * 4 + 4; byte++) {
        error = Math.max(error, Math.abs(nominal[byte] - actual[byte]));
      }
      misfit.everywhere += error;
      misfit.atWrongPixels += error * this.wrong[pixel];
    }
    return misfit;
  }
}
