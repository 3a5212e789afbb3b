/** Which pixels a line may cover (ES 3.4.1, 3.4.2). No one of them is sure to be covered. */
import { clipDistance, clipSegment, NEAR_PLANE } from '../../pipeline/clipping.js';
import type { Box } from '../../pipeline/plan.js';
import type { LineEnd } from '../../pipeline/primitive.js';
import { centresIn } from '../../pipeline/scanner.js';
import { DOUBT } from '../output/fragment.js';
import type { FragmentStage } from './fragments.js';
import { driftAt, findErrors, MAY_BE_OUTSIDE, outcodes } from './latitude.js';

/** The diamond-exit rule's pixels are within half a pixel of the line, and others may stray by one. */
const REACH = 1.5;

export function line(stage: FragmentStage): void {
  const { primitive, latitude, plan, vertices, framebuffer, context } = stage;
  latitude.isClipped = ((outcodes(stage, 0) | outcodes(stage, 1)) & MAY_BE_OUTSIDE.any) !== 0;
  if (latitude.isClipped) findErrors(stage);
  const widths = context.profile.largestLineWidth.map((limit) =>
    Math.max(1, Math.round(Math.min(limit, plan.state.lineWidth ?? 1))),
  );
  const reach = REACH + (widths[1] - 1) / 2 + stage.sampleSpread;
  // A GPU that clips to a guard band draws the part of a wide line that reaches into the viewport.
  const longest = partInside(stage, 1, reach);
  if (!longest) return;
  const [from, to] = longest;
  const shift =
    stage.subpixel +
    Math.max(
      ...longest.flatMap(({ t }) => [0, 1].map((axis) => driftAt(stage, [1 - t, t, 0], axis))),
    );
  if (!(shift < Infinity)) return stage.addLost();
  primitive.setUpLine(vertices.middle, from, to);
  const [spanX, spanY] = [Math.abs(to.x - from.x), Math.abs(to.y - from.y)];
  if (spanX + spanY === 0) primitive.weights.fill(NaN);

  const isXMajor = spanX >= spanY;
  const isAxisSure = Math.abs(spanX - spanY) > 4 * shift;
  // Data may be taken from the point of the line that is in the same column, or row.
  latitude.shiftX = shift + stage.sampleSpread + (isXMajor && isAxisSure ? 0 : reach);
  latitude.shiftY = shift + stage.sampleSpread + (!isXMajor && isAxisSure ? 0 : reach);
  latitude.wobble = [1, 1];
  latitude.doubt = DOUBT.alone | (framebuffer.lineRules ? DOUBT.onLine : 0);

  const major = ({ x, y }: LineEnd): number => (isXMajor ? x : y);
  const minor = ({ x, y }: LineEnd): number => (isXMajor ? y : x);
  const slope = (minor(to) - minor(from)) / (major(to) - major(from)) || 0;
  const overhang = shift + (isAxisSure && !framebuffer.isMultisampled ? REACH : reach);
  const ends = longest.map(major);
  const [start, end] = [Math.min(...ends) - overhang, Math.max(...ends) + overhang];
  const across = (framebuffer.isMultisampled ? Math.SQRT2 * reach : reach) + 2 * shift;
  const shortest =
    (isAxisSure || spanX === spanY) && widths[0] === widths[1]
      ? partInside(stage, -1, 0)?.map(major)
      : undefined;
  const isRuled = (centre: number): boolean =>
    shortest !== undefined &&
    (isAxisSure || widths[0] === 1) &&
    centre > Math.min(...shortest) + REACH + shift &&
    centre < Math.max(...shortest) - REACH - shift;

  const { left, bottom, right, top } = plan.writable;
  const name = `line ${primitive.index} of ${plan.field}`;
  const last = Math.min(isXMajor ? right : top, Math.ceil(end - 0.5));
  for (let step = Math.max(isXMajor ? left : bottom, Math.ceil(start - 0.5)); step < last; step++) {
    const centre = minor(from) + slope * (step + 0.5 - major(from));
    const boxIn = (limit: Box): Box =>
      isXMajor
        ? centresIn(limit, step, centre - across, step + 1, centre + across)
        : centresIn(limit, centre - across, step, centre + across, step + 1);
    const box = boxIn(plan.writable);
    if (framebuffer.lineRules) {
      const pixels = pixelsOf(box, framebuffer.attachment.width);
      const bits = pixels.map((pixel) => framebuffer.lineRules?.claim(pixel) ?? 0);
      const whole = Math.ceil(centre + across - 0.5) - Math.ceil(centre - across - 0.5);
      if (isRuled(step + 0.5) && pixelsOf(boxIn(stage.visible), 0).length === whole) {
        const side = centre + (widths[0] - 1) / 2;
        const isTie = Math.abs(side - Math.round(side)) < 2 * shift;
        const mayBeThinner = isTie && Math.abs(slope) * (end - start) > 1;
        framebuffer.lineRules.crossings.push({
          pixels,
          bits,
          width: widths[0],
          mayBeThinner,
          line: name,
        });
      }
    }
    stage.scan(box, 0);
  }
}

/** Clips to a volume that is grown by the errors (`side` 1) or shrunk by them (−1), and by `pixels`. */
function partInside(stage: FragmentStage, side: number, pixels: number): LineEnd[] | undefined {
  const { primitive, latitude, vertices } = stage;
  if (!latitude.isClipped) return [primitive.lineEnd(0), primitive.lineEnd(1)];
  const part = clipSegment((corner, plane) => {
    const at = primitive.corners[corner];
    const margin =
      plane < NEAR_PLANE
        ? (2 * pixels * vertices.middle[at + 3]) / primitive.viewport[2 + (plane >> 1)]
        : 0;
    return (
      clipDistance(vertices.middle, at, plane) +
      margin +
      side * latitude.errors[3 * corner + (plane >> 1)]
    );
  });
  return part?.map((t) => primitive.lineEnd(t));
}

function pixelsOf({ left, bottom, right, top }: Box, width: number): number[] {
  const pixels: number[] = [];
  for (let y = bottom; y < top; y++) for (let x = left; x < right; x++) pixels.push(y * width + x);
  return pixels;
}
