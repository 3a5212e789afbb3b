/** Says of each fragment whether it is sure to be there, and if not, why. */
import { PLANE } from '../../pipeline/primitive.js';
import { DOUBT, FRAGMENT, MAX_FRAGMENT_SIZE } from '../output/fragment.js';
import type { FragmentStage } from './fragments.js';

export function findDoubts(stage: FragmentStage, start: number, end: number): void {
  const { latitude, fragments, framebuffer, merger } = stage;
  const { x, y } = stage.scanner;
  const { inner, innerCount, hasSharedEdges } = latitude;
  for (let lane = start; lane < end; lane++) {
    const at = lane * MAX_FRAGMENT_SIZE;
    let doubt = latitude.doubt | (latitude.isLost ? DOUBT.lost : 0);
    for (let edge = 0, k = 0; edge < innerCount; edge++, k += PLANE) {
      const isInside =
        inner[k] * (x[lane] + 0.5) + inner[k + 1] * (y[lane] + 0.5) + inner[k + 2] > 0;
      if (!isInside) doubt |= hasSharedEdges ? 1 << edge : DOUBT.alone;
    }
    fragments[at + FRAGMENT.doubt] = doubt;
    fragments[at + FRAGMENT.facing] = latitude.facing;
    fragments[at + FRAGMENT.blame] = doubt && latitude.blame;
    if (doubt & DOUBT.onLine) {
      fragments[at + FRAGMENT.origin] =
        framebuffer.lineRules?.latestBit(y[lane] * framebuffer.attachment.width + x[lane]) ?? 0;
    } else if (doubt & DOUBT.edges && latitude.outline) {
      if (latitude.outlineIndex < 0)
        latitude.outlineIndex = merger.outlines.push(latitude.outline()) - 1;
      fragments[at + FRAGMENT.origin] = latitude.outlineIndex;
    }
  }
}
