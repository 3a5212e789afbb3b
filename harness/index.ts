/** The library. Nothing here needs GL. */
import * as reference from '../reference/index.js';
import type { Judgement } from '../reference/judgement.js';
import type { Capabilities } from '../scene/capabilities.js';
import { InputError } from '../scene/errors.js';
import { describeValue } from '../scene/field.js';
import type { Image } from '../scene/image.js';
import { parseScene } from '../scene/parse.js';
import type { Scene } from '../scene/scene.js';
import { judgeScreenshot } from './screenshot.js';

export { SceneError, ShaderError } from '../scene/errors.js';
export { readSceneFile } from '../scene/read.js';
export type { Attribute, Draw, Pass, State, Texture } from '../scene/scene.js';
export * from './capture/index.js';
export { InputError, parseScene };
export type { Capabilities, Image, Judgement, Scene };

export interface JudgeOptions {
  /** `minimum`, the default, or what a device reports: `device.capabilities` in results.json. */
  profile?: 'minimum' | Capabilities;
}

function profileOf({ profile = 'minimum' }: JudgeOptions): reference.Profile {
  if (profile === 'minimum') return reference.MINIMUM_PROFILE;
  if (typeof profile?.subpixelBits === 'number') return reference.deviceProfile(profile);
  const wanted = `"minimum" or a device's capabilities`;
  throw new InputError(`profile: expected ${wanted}, found ${describeValue(profile)}`);
}

function checkImage(image: Image): Image {
  const { width, height, data } = image ?? {};
  if (!ArrayBuffer.isView(data) || data.byteLength !== data.length) {
    throw new InputError('image: expected { width, height, data }, with the data in a Uint8Array');
  }
  return { width, height, data };
}

/** The nominal picture: what an ideal GPU draws. Throws a SceneError or a ShaderError. */
export function render(scene: Scene): Image {
  return reference.render(parseScene(scene));
}

/** Whether a conforming GPU may draw this picture of the scene. Throws an InputError. */
export function judge(scene: Scene, image: Image, options: JudgeOptions = {}): Judgement {
  const { verdict, message, outside, outsideMask, worst, tightness, warnings } = judgeScreenshot(
    parseScene(scene),
    checkImage(image),
    profileOf(options),
  );
  return { verdict, message, outside, outsideMask, worst, tightness, warnings };
}
