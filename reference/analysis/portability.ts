/** Where and why conforming GPUs may draw a scene differently. */
import type { Scene } from '../../scene/scene.js';
import { slotsOf, summarise } from '../bounds/allowed.js';
import { findBounds } from '../bounds/bounds.js';
import type { Framebuffer } from '../bounds/output/framebuffer.js';
import type { Cause, CauseKind, Finding, Portability } from '../judgement.js';
import { planScene, type Plan } from '../pipeline/plan.js';
import { MINIMUM_PROFILE } from '../profile.js';
import type { Step } from '../shader/ir.js';
import { Blame } from './blame.js';
import { CURES } from './causes.js';

/** A difference of this many steps of 1/255 is plain to see. */
const VISIBLE_SPREAD = 24;

/** Every edge has a line of pixels in doubt, so the other kinds count only where they fill a patch. */
const COUNTS_IN_LINES = new Set<CauseKind>([
  'undefined-argument',
  'unwritten-output',
  'non-uniform-derivative',
  'overflow',
]);
const PATCH = 3;

export function portability(scene: Scene): Portability {
  const { width, height } = scene;
  const tracer = new Blame(MINIMUM_PROFILE);
  const plan = planScene(scene);
  // Tracing is several times as slow, so a runaway loop is looked for without it.
  if (hasLoops(plan)) findBounds(scene, plan, MINIMUM_PROFILE);
  const [picture] = findBounds(scene, plan, MINIMUM_PROFILE, tracer);
  const { low, high } = summarise([picture]).allowed;
  const spread = new Uint8Array(width * height);
  const blame = new Int32Array(width * height);
  for (let index = 0; index < spread.length; index++) {
    for (let at = 4 * index; at < 4 * index + 4; at++)
      spread[index] = Math.max(spread[index], high[at] - low[at]);
    const pixel = (height - 1 - Math.floor(index / width)) * width + (index % width);
    if (spread[index] >= VISIBLE_SPREAD) blame[index] = blameAt(picture, pixel);
  }

  const tallies = new Map<string, { cause: Cause; pixels: number; counts: boolean }>();
  const kindAt = (index: number): CauseKind | undefined => tracer.causes[blame[index] - 1]?.kind;
  const tallyOf = tracer.causes.map((cause) => {
    // Draws that share a shader share its findings.
    const key = JSON.stringify([cause.description, cause.source ?? [cause.pass, cause.draw]]);
    const tally = tallies.get(key) ?? { cause, pixels: 0, counts: COUNTS_IN_LINES.has(cause.kind) };
    tallies.set(key, tally);
    return tally;
  });
  blame.forEach((number, index) => {
    if (number === 0) return;
    const tally = tallyOf[number - 1];
    if (tally.pixels++ === 0) tally.cause = tracer.causes[number - 1];
    tally.counts ||= fillsPatch(
      index,
      width,
      height,
      (other) => kindAt(other) === tally.cause.kind,
    );
  });
  const findings = [...tallies.values()]
    .filter(({ pixels, counts }) => pixels > 0 && counts)
    .map(({ cause, pixels }): Finding => ({ ...cause, pixels, cure: CURES[cause.kind] }));
  return { width, height, spread, findings: findings.sort((a, b) => b.pixels - a.pixels) };
}

function hasLoops({ passes }: Plan): boolean {
  const loops = (step: Step): boolean =>
    step.kind === 'guard' ? step.body.some(loops) : step.kind === 'loop';
  return passes.some(({ draws }) =>
    draws.some(
      ({ shaders }) => shaders.vertex.body.some(loops) || shaders.fragment.body.some(loops),
    ),
  );
}

function blameAt(picture: Framebuffer, pixel: number): number {
  const { candidates } = picture;
  const slots = slotsOf(picture, pixel);
  const isWide = (slot: number): boolean => candidates.width(slot) * 255 >= VISIBLE_SPREAD;
  const widthCauses = slots.map((slot) => (isWide(slot) ? candidates.blame[2 * slot] : 0));
  // What is wide on one side of an edge only is an edge pixel.
  const forWidth = slots.every(isWide) ? widthCauses.find(Boolean) : 0;
  return forWidth || (slots.map((slot) => candidates.blame[2 * slot + 1]).find(Boolean) ?? 0);
}

function fillsPatch(
  index: number,
  width: number,
  height: number,
  isAlike: (index: number) => boolean,
): boolean {
  const [columns, rows] = [Math.min(PATCH, width), Math.min(PATCH, height)];
  if ((index % width) + columns > width || Math.floor(index / width) + rows > height) return false;
  for (let k = 0; k < columns * rows; k++) {
    if (!isAlike(index + Math.floor(k / columns) * width + (k % columns))) return false;
  }
  return true;
}
