/** Which pixels a point may cover, and which it must (ES 3.3). */
import { centresIn } from '../../pipeline/scanner.js';
import { VERTEX_OUTPUT } from '../../shader/ir.js';
import { DOUBT } from '../output/fragment.js';
import type { FragmentStage } from './fragments.js';
import { driftAt, MAY_BE_OUTSIDE, outcodes, SURELY_OUTSIDE } from './latitude.js';

export function point(stage: FragmentStage): void {
  const { primitive, latitude, plan, vertices, visible } = stage;
  const codes = outcodes(stage, 0);
  if (codes & SURELY_OUTSIDE.depth) return;
  // WebGL lets a point whose centre is outside the viewport be drawn or dropped.
  if (codes & MAY_BE_OUTSIDE.any) latitude.doubt = DOUBT.alone;
  const [dx, dy] = [0, 1].map(
    (axis) => stage.subpixel + stage.sampleSpread + driftAt(stage, [1, 0, 0], axis),
  );
  if (!(dx + dy < Infinity)) return stage.addLost();

  const at = primitive.corners[0] + VERTEX_OUTPUT.pointSize;
  const [given, radius] = [vertices.middle[at], vertices.radius[at]];
  const [surestLimit, largestLimit] = stage.context.profile.largestPointSize;
  // The size is clamped to a range that starts at 1 or lower. Unless it is positive, it is undefined.
  const isDefined = given - radius > 0;
  const least = isDefined ? Math.min(given - radius, surestLimit) : 0;
  const most = Math.min(isDefined ? Math.max(1, given + radius) : 2 ** 16, largestLimit);
  if (!isDefined) latitude.blame ||= vertices.blame?.[at] ?? 0;
  latitude.size = [least, most];
  latitude.shiftX = dx;
  latitude.shiftY = dy;
  primitive.setUpPoint(vertices.middle, (least + most) / 2);

  // Snapping may move the centre, and then the corners. Beyond the viewport, GPUs differ.
  const [x, y] = primitive.sprite;
  const [slackX, slackY] = [dx + stage.subpixel, dy + stage.subpixel];
  const left = Math.max(visible.left, x - least / 2 + slackX);
  const right = Math.min(visible.right, x + least / 2 - slackX);
  const bottom = Math.max(visible.bottom, y - least / 2 + slackY);
  const top = Math.min(visible.top, y + least / 2 - slackY);
  latitude.inner.set([1, 0, -left, -1, 0, right, 0, 1, -bottom, 0, -1, top]);
  latitude.innerCount = 4;
  const [reachX, reachY] = [most / 2 + slackX, most / 2 + slackY];
  stage.scan(centresIn(plan.writable, x - reachX, y - reachY, x + reachX, y + reachY), 0);
}
