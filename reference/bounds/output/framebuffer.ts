/** What a target's buffers may hold. */
import type { Clear } from '../../../scene/scene.js';
import { ALL_CHANNELS, masked, saturate } from '../../pipeline/fragment-tests.js';
import type { Attachment } from '../../pipeline/passes.js';
import type { Box } from '../../pipeline/plan.js';
import type { Level } from '../../pipeline/texture-image.js';
import type { Context } from '../context.js';
import { LineRules } from '../line-rules.js';
import { Candidates, END } from './candidates.js';
import { ColorWriter } from './color.js';
import { NO_SURFACE } from './fragment.js';

export class Framebuffer {
  readonly candidates: Candidates;
  /** By pixel: 1 where some fragment may have come. */
  readonly drawn: Uint8Array;
  readonly isWaiting: Uint8Array;
  /** The distance between two depths that the buffer holds. */
  readonly depthStep: number;
  readonly lineRules?: LineRules;
  /** Every pixel is in one and the same state. */
  isBlank: boolean;

  constructor(
    readonly attachment: Attachment,
    { profile, tracer }: Context,
    readonly isMultisampled: boolean,
    checksLines: boolean,
  ) {
    const { width, height, level, usesDepth, usesStencil, depthFormat } = attachment;
    const pixels = width * height;
    const needs = {
      depth: usesDepth,
      stencil: usesStencil,
      lines: checksLines,
      blame: tracer !== undefined,
    };
    this.candidates = new Candidates(pixels, needs, level ? 1 : 255);
    this.drawn = new Uint8Array(pixels);
    this.isWaiting = new Uint8Array(pixels);
    this.depthStep =
      1 / (2 ** (depthFormat === 'DEPTH_COMPONENT16' ? 16 : Math.min(24, profile.depthBits)) - 1);
    this.lineRules = checksLines ? new LineRules(pixels) : undefined;
    this.isBlank = !level || level.low.every((value, at) => value === level.low[at & 3]);
    this.candidates.depth.fill(1);
    this.candidates.surface.fill(1);
    for (let at = 0; level && at < 4 * pixels; at++) {
      const to = 2 * at - (at & 3);
      this.candidates.color[to] = this.candidates.color[to + 4] = level.low[at];
    }
  }

  clear(
    { color, depth, stencil, colorMask = ALL_CHANNELS, stencilMask = 0xff }: Clear,
    box: Box,
  ): void {
    const { candidates, attachment } = this;
    const { needs } = candidates;
    const writer = new ColorWriter(attachment.steps, colorMask);
    const source = Float64Array.from([...(color ?? []), ...(color ?? [])], Math.fround);
    const z = saturate(depth ?? 1);
    // Only 0 and 1 are sure to be converted as a fragment's depth is.
    const isExact = z === 0 || z === 1;
    const error = isExact ? 0 : 2 * this.depthStep;

    const clearSlot = (slot: number): void => {
      if (color) writer.write(candidates.color, 8 * slot, source, 0);
      if (color && needs.blame && writer.replaces) candidates.blame.fill(0, 2 * slot, 2 * slot + 2);
      if (depth !== undefined && needs.depth) {
        candidates.depth[2 * slot] = saturate(z - error);
        candidates.depth[2 * slot + 1] = saturate(z + error);
        candidates.surface[slot] = isExact ? z : NO_SURFACE;
        candidates.offset[slot] = 0;
      }
      if (stencil !== undefined && needs.stencil) {
        const [least, most] = [candidates.stencil[2 * slot], candidates.stencil[2 * slot + 1]];
        candidates.stencil[2 * slot] = masked(least === most ? least : 0, stencil, stencilMask);
        candidates.stencil[2 * slot + 1] = masked(
          least === most ? most : 0xff,
          stencil,
          stencilMask,
        );
      }
    };
    // Rows that nothing has been drawn on are alike, so one that is cleared serves for the rest.
    const copiesRows =
      this.isBlank &&
      box.right - box.left === attachment.width &&
      box.top - box.bottom === attachment.height;
    this.isBlank = copiesRows;
    for (let y = box.bottom; y < box.top; y++) {
      const start = y * attachment.width + box.left;
      if (copiesRows && y > 0) {
        candidates.copyRun(start, 0, attachment.width);
        continue;
      }
      for (let pixel = start; pixel < start + box.right - box.left; pixel++) {
        clearSlot(pixel);
        if (color && writer.replaces) this.drawn[pixel] = 0;
        if (candidates.next[pixel] === END) continue;
        for (let slot = candidates.next[pixel]; slot !== END; slot = candidates.next[slot])
          clearSlot(slot);
        candidates.tidy(pixel);
      }
    }
  }

  /** A texel is one range: the hull of its pixel's candidates. */
  copyTo(level: Level): void {
    const { color, next, blame, pixels, needs } = this.candidates;
    if (level.high === level.low) level.high = new Float32Array(level.low.length);
    level.range = undefined;
    level.blame = needs.blame ? new Int32Array(pixels) : undefined;
    const { low, high } = level;
    for (let pixel = 0; pixel < pixels; pixel++) {
      let slot = pixel;
      do {
        for (let c = 0, at = 4 * pixel; c < 4; c++, at++) {
          if (slot === pixel || color[8 * slot + c] < low[at]) low[at] = color[8 * slot + c];
          if (slot === pixel || color[8 * slot + 4 + c] > high[at])
            high[at] = color[8 * slot + 4 + c];
        }
        if (level.blame)
          level.blame[pixel] =
            (next[pixel] !== END && blame[2 * slot + 1]) || level.blame[pixel] || blame[2 * slot];
        slot = next[slot];
      } while (slot !== END);
    }
  }
}
