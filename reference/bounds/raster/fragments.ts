/** Takes a draw's primitives through coverage, interpolation and shading to the merger. */
import type { PrimitiveKind } from '../../pipeline/assembly.js';
import type { Environment } from '../../pipeline/environment.js';
import { environmentOf, within, type Box, type DrawPlan } from '../../pipeline/plan.js';
import { PLANE, Primitive } from '../../pipeline/primitive.js';
import { Scanner, type FragmentSink } from '../../pipeline/scanner.js';
import { SINGLE_PRECISION_ERROR } from '../../profile.js';
import type { Executable } from '../../shader/executable.js';
import { FRAGMENT_INPUT, VERTEX_OUTPUT } from '../../shader/ir.js';
import { LANES } from '../../shader/schedule.js';
import type { Context } from '../context.js';
import {
  DISCARD,
  DOUBT,
  FACING,
  FRAGMENT,
  MAX_FRAGMENT_SIZE,
  NO_SURFACE,
  OUTCOME,
} from '../output/fragment.js';
import type { Framebuffer } from '../output/framebuffer.js';
import { Merger } from '../output/merger.js';
import { Operations } from '../output/operations.js';
import { intervalExecutable } from '../shader/compile.js';
import { INTERVALS, REGISTER_SIZE } from '../shader/registers.js';
import type { Vertices } from '../vertices.js';
import { findDepths, putBuiltin, putBuiltinSlope } from './builtin-inputs.js';
import { findShares, Varying } from './interpolation.js';
import { findErrors, isPlaced, Latitude, positionBlame } from './latitude.js';
import { shadeAllWays } from './shading.js';
import { Surfaces } from './surfaces.js';

const FRAGMENTS = new Float64Array(LANES * MAX_FRAGMENT_SIZE);
const varying = new Varying();

interface Input {
  slot: number;
  /** For a slope, its axis; −1 for a value. */
  axis: number;
  register: number;
}

export class FragmentStage implements FragmentSink {
  readonly primitive: Primitive;
  latitude = new Latitude();
  vertices: Vertices = { middle: new Float64Array(0), radius: new Float64Array(0) };
  readonly environment: Environment;
  readonly shader: Executable;
  readonly scanner: Scanner;
  readonly merger: Merger;
  /** Each lane's fragment, `MAX_FRAGMENT_SIZE` apart. */
  readonly fragments = FRAGMENTS;
  /** The writable part of the viewport. */
  readonly visible: Box;
  readonly subpixel: number;
  /** With multisampling, coverage and values may come from anywhere in the pixel (ES 3.2). */
  readonly sampleSpread: number;
  /** The rounding of a plane equation, as a shift in pixels. */
  readonly planeShift: number;
  /** The shader gives z and w the same value, as for a sky box. */
  readonly isAtFarPlane: boolean;
  private readonly surfaces: Surfaces;
  private readonly inputs: Input[];
  private lostCount = 0;
  private readonly lostWorthDrawing: number;
  private readonly isWatched: boolean;
  private readonly needsDepth: boolean;
  private readonly slopeRounding: number;

  constructor(
    readonly context: Context,
    readonly plan: DrawPlan,
    readonly framebuffer: Framebuffer,
    readonly kind: PrimitiveKind,
  ) {
    const { profile, images, tracer, flipsRows } = context;
    const { candidates, attachment, isWaiting } = framebuffer;
    this.primitive = new Primitive(plan.viewport);
    this.environment = environmentOf(plan, 'fragment', images, tracer);
    this.shader = intervalExecutable(plan.shaders.fragment, this.environment, profile);
    this.scanner = new Scanner(this, this.shader.usesQuads, flipsRows ? attachment.height & 1 : 0);
    const operations = new Operations(
      candidates,
      context,
      attachment,
      plan.state,
      kind === 'triangle',
    );
    this.merger = new Merger(candidates, operations, isWaiting);
    this.visible = within(plan.writable, plan.viewport);
    this.subpixel = 2 ** -profile.subpixelBits;
    this.sampleSpread = framebuffer.isMultisampled ? 0.5 : 0;
    this.planeShift =
      SINGLE_PRECISION_ERROR * Math.max(attachment.width, attachment.height, ...plan.viewport);
    const [, , z, w] = plan.shaders.vertex.outputs;
    this.isAtFarPlane = z === w;
    this.surfaces = new Surfaces(plan);
    this.inputs = this.shader.inputs
      .map(({ node: { op, immediate }, register }) =>
        op === 'slope'
          ? { slot: immediate >> 1, axis: immediate & 1, register }
          : { slot: immediate, axis: -1, register },
      )
      .sort((a, b) => a.slot - b.slot);
    this.lostWorthDrawing = attachment.usesStencil ? 256 : 1;
    this.isWatched = tracer?.watches?.(plan) ?? false;
    this.needsDepth =
      this.isWatched ||
      plan.state.depthFunc !== undefined ||
      this.inputs.some(({ slot }) => slot === FRAGMENT_INPUT.fragCoord + 2);
    this.slopeRounding = 2 * 2 ** -profile.float.fragment.highp.precision;
  }

  /** Draws the primitive whose corners have been set. */
  add(rasterize: (stage: FragmentStage) => void): void {
    this.latitude = new Latitude();
    this.primitive.place(this.vertices.middle);
    findErrors(this);
    if (isPlaced(this)) rasterize(this);
    else this.addLost();
    this.scanner.endPrimitive();
    if (this.isWatched) this.scanner.flush();
  }

  identityOf(corner: number): number {
    return this.surfaces.identityOf(this.vertices, this.primitive.corners[corner]);
  }

  scan(box: Box, edgeCount: number): void {
    const { latitude, vertices, primitive } = this;
    if (box.left === box.right || box.bottom === box.top) return;
    if (this.plan.state.depthFunc && !latitude.isLost && latitude.surface === NO_SURFACE) {
      latitude.surface = this.surfaces.surfaceOf(vertices, primitive);
    }
    if (this.context.tracer) latitude.blame ||= positionBlame(this);
    this.scanner.scan(box, primitive.edges, edgeCount);
  }

  /** A primitive with no known position may cover any pixel, with any values. */
  addLost(): void {
    // One such leaves every pixel free, so only a stencil count can tell how many there are.
    if (++this.lostCount <= this.lostWorthDrawing) this.drawLost();
  }

  finishGroup(): void {
    if (this.lostCount > this.lostWorthDrawing) this.drawLost();
    this.lostCount = 0;
    this.scanner.flush();
  }

  private drawLost(): void {
    const { primitive } = this;
    this.latitude = new Latitude();
    this.latitude.isLost = true;
    this.latitude.doubt = DOUBT.alone;
    this.latitude.facing = FACING.either;
    primitive.weights.fill(NaN);
    primitive.depth.fill(NaN);
    this.scan(this.kind === 'triangle' ? this.visible : this.plan.writable, 0);
  }

  interpolate(start: number, end: number): void {
    this.findDoubts(start, end);
    if (this.needsDepth || this.latitude.clipsDepth || this.inputs.length > 0)
      findShares(this, start, end);
    if (this.needsDepth || this.latitude.clipsDepth) findDepths(this, start, end);
    let evaluated = -1;
    for (const { slot, axis, register } of this.inputs) {
      const to = register * REGISTER_SIZE;
      const output = VERTEX_OUTPUT.varyings + slot - FRAGMENT_INPUT.varyings;
      if (slot < FRAGMENT_INPUT.varyings) {
        if (axis < 0) putBuiltin(this, slot, to, start, end);
        else putBuiltinSlope(this, slot, axis, to, start, end);
      } else {
        if (slot !== evaluated) varying.evaluate(this, output, start, end);
        evaluated = slot;
        if (axis < 0) varying.putValues(to, start, end);
        else varying.putSlopes(to, axis, this.slopeRounding, start, end);
      }
      if (this.latitude.isLost) INTERVALS.fill(NaN, to + 2 * start, to + 2 * end);
      for (let lane = start; lane < end && this.context.tracer; lane++) {
        const corner = slot === evaluated ? varying.widestCorner(this, output, lane) : -1;
        const inherited =
          corner < 0 ? 0 : this.vertices.blame?.[this.primitive.corners[corner] + output];
        this.context.tracer.blame[register * LANES + lane] = inherited || this.latitude.blame;
      }
    }
  }

  shade(lanes: number): void {
    const { scanner, fragments } = this;
    const { drawn, attachment } = this.framebuffer;
    shadeAllWays(this, lanes);
    for (let lane = 0; lane < lanes; lane++) {
      if (!scanner.covered[lane]) continue;
      const pixel = scanner.y[lane] * attachment.width + scanner.x[lane];
      const at = lane * MAX_FRAGMENT_SIZE;
      const outcome = at + FRAGMENT.outcomes;
      if (fragments[at + FRAGMENT.doubt] & DOUBT.lost) {
        // Its colour would prove nothing, so the pixel counts as free.
        fragments.fill(NaN, outcome, outcome + 8);
        fragments[outcome + OUTCOME.discard] = DISCARD.perhaps;
        fragments[outcome + OUTCOME.blame] = fragments[at + FRAGMENT.blame];
      }
      drawn[pixel] = 1;
      this.merger.add(pixel, fragments, at);
    }
  }

  private findDoubts(start: number, end: number): void {
    const { latitude, fragments, framebuffer, merger } = this;
    const { x, y } = this.scanner;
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
}
