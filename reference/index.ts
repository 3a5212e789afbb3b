/** What the rest of the project may use of the reference. */
import type { Scene } from '../scene/scene.js';
import { planScene } from './pipeline/plan.js';

export { explainPixel } from './analysis/explain.js';
export { portability } from './analysis/portability.js';
export { allowedColors, judge, judgeWith, type Judge } from './judge.js';
export { render } from './nominal/render.js';
export { deviceProfile, MINIMUM_PROFILE, type Profile } from './profile.js';

/** Throws what `render` would for the shaders and their values, and returns the warnings. */
export function validateShaders(scene: Scene): string[] {
  return planScene(scene).warnings;
}
