import type { Case } from './case.js';
import { boxFilter } from './families/box-filter.js';
import { mipLevel } from './families/mip-level.js';
import { ndcVsClip } from './families/ndc-vs-clip.js';
import { projectorTexture } from './families/projector-texture.js';
import { varyingInterpolation } from './families/varying-interpolation.js';
import { viewportMapping } from './families/viewport-mapping.js';

/** Every built-in case, family by family. */
export function catalogue(): Case[] {
  return [
    varyingInterpolation,
    ndcVsClip,
    projectorTexture,
    viewportMapping,
    mipLevel,
    boxFilter,
  ].flat();
}
