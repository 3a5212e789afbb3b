/** Takes a draw's primitives through coverage, interpolation and shading to the merger. */
import type { PrimitiveKind } from '../../pipeline/assembly.js';
import type { Environment } from '../../pipeline/environment.js';
import { environmentOf, within, type Box, type DrawPlan } from '../../pipeline/plan.js';
import { Primitive } from '../../pipeline/primitive.js';
import { Scanner, type FragmentSink } from '../../pipeline/scanner.js';
import { SINGLE_PRECISION_ERROR } from '../../profile.js';
import type { Executable } from '../../shader/executable.js';
import { FRAGMENT_INPUT } from '../../shader/ir.js';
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
import type { Vertices } from '../vertices.js';
import { findDepths } from './builtin-inputs.js';
import { findDoubts } from './coverage.js';
import { inputsOf, putInputs, type Input } from './inputs.js';
import { findShares } from './interpolation.js';
import { findErrors, isPlaced, Latitude, positionBlame } from './latitude.js';
import { shadeAllWays } from './shading.js';
import { Surfaces } from './surfaces.js';

const FRAGMENTS = new Float64Array(LANES * MAX_FRAGMENT_SIZE);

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
    this.inputs = inputsOf(this.shader);
    this.lostWorthDrawing = attachment.usesStencil ? 256 : 1;
    this.isWatched = tracer?.watches?.(plan) ?? false;
    this.needsDepth =
      this.isWatched ||
      plan.state.depthFunc !== undefined ||
      this.inputs.some(({ slot }) => slot === FRAGMENT_INPUT.fragCoord + 2);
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
    const needsDepth = this.needsDepth || this.latitude.clipsDepth;
    findDoubts(this, start, end);
    if (needsDepth || this.inputs.length > 0) findShares(this, start, end);
    if (needsDepth) findDepths(this, start, end);
    putInputs(this, this.inputs, start, end);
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
}
