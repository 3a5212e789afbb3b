/** Judges a picture that was taken anywhere, and so may have been taken wrongly. */
import { type Judge, judgeWith, type Profile, render } from '../reference/index.js';
import { InputError } from '../scene/errors.js';
import { flipRows, type Image } from '../scene/image.js';
import type { Scene } from '../scene/scene.js';

/** Why a picture of this size cannot be one of the scene, if it cannot. */
export function sizeProblem(scene: Scene, { width, height }: Image): string | undefined {
  if (width === scene.width && height === scene.height) return undefined;
  const sizes = `is the wrong size: it is ${width}×${height}, and the scene is ${scene.width}×${scene.height}`;
  if (width * scene.height !== height * scene.width) return `${sizes}; crop it to the canvas`;
  const ratio = Number((width / scene.width).toFixed(3));
  return `${sizes}; take it unscaled, at a device pixel ratio of 1 and not ${ratio}`;
}

/** How a picture that fails may have been taken wrongly. */
function likelyMistake(scene: Scene, image: Image, judge: Judge): string | undefined {
  const passes = (picture: Image): boolean => judge(picture).verdict !== 'fail';
  if (passes(flipRows(image))) {
    return 'the picture would pass upside down (readPixels gives the bottom row first)';
  }
  const isAlpha = (index: number): boolean => index % 4 === 3;
  if (image.data.some((value, index) => isAlpha(index) && value !== 255)) return undefined;
  const data = render(scene).data.map((value, index) =>
    isAlpha(index) ? value : image.data[index],
  );
  if (!passes({ ...image, data })) return undefined;
  return "only alpha is wrong: the picture is opaque and the scene's is not, so save it as RGBA";
}

export function judgeScreenshot(scene: Scene, image: Image, profile: Profile): ReturnType<Judge> {
  const problem = sizeProblem(scene, image);
  if (problem) throw new InputError(`the picture ${problem}`);
  const judge = judgeWith(scene, profile);
  const judgement = judge(image);
  if (judgement.verdict !== 'fail') return judgement;
  const hint = likelyMistake(scene, image, judge);
  return hint ? { ...judgement, message: `${judgement.message}; ${hint}` } : judgement;
}
