/** Interpolates a fragment shader's inputs, runs it, and hands its results to the framebuffer. */
import type { Environment } from '../pipeline/environment.js';
import type { DrawPlan } from '../pipeline/plan.js';
import { Primitive } from '../pipeline/primitive.js';
import { Scanner, type FragmentSink } from '../pipeline/scanner.js';
import type { Executable } from '../shader/executable.js';
import { FRAGMENT_INPUT, FRAGMENT_OUTPUT, isConstant, VERTEX_OUTPUT } from '../shader/ir.js';
import { LANES } from '../shader/schedule.js';
import type { Fragments, Framebuffer, Operations } from './framebuffer.js';
import { REGISTERS } from './registers.js';

const R = REGISTERS;
// The masks change no index, but let V8 drop its checks of them.
const [LANE_MASK, CELL_MASK] = [LANES - 1, R.length - 1];

// For each lane: the perspective-correct shares of the second and third corner, and 1/w.
const [SECOND, THIRD, INVERSE_W] = Array.from({ length: 3 }, () => new Float64Array(LANES));

export class FragmentStage implements FragmentSink {
  readonly primitive: Primitive;
  readonly scanner: Scanner;
  vertices: Float64Array = new Float64Array(0);
  /** Polygon offset, in window depth. */
  depthOffset = 0;
  private readonly fragments: Fragments;
  private readonly operations: Operations;
  private readonly needsDepth: boolean;
  private readonly mayDiscard: boolean;

  constructor(
    readonly plan: DrawPlan,
    readonly framebuffer: Framebuffer,
    private readonly shader: Executable,
    private readonly environment: Environment,
  ) {
    this.primitive = new Primitive(plan.viewport);
    this.scanner = new Scanner(this, shader.usesQuads);
    const { x, y, covered } = this.scanner;
    this.fragments = {
      x,
      y,
      covered,
      isFront: new Uint8Array(LANES),
      depth: new Float64Array(LANES),
      outputs: shader.outputs.slice(0, 4),
    };
    this.operations = framebuffer.operationsFor(plan.state);
    this.needsDepth =
      plan.state.depthFunc !== undefined ||
      shader.inputs.some(({ node }) => node.immediate === FRAGMENT_INPUT.fragCoord + 2);
    this.mayDiscard = !isConstant(plan.shaders.fragment.outputs[FRAGMENT_OUTPUT.discarded], 0);
  }

  interpolate(start: number, end: number): void {
    const { primitive, vertices } = this;
    this.findShares(start, end);
    if (this.needsDepth) this.findDepths(start, end);
    if (this.operations.stencil) this.fragments.isFront.fill(primitive.isFront ? 1 : 0, start, end);
    for (const { node, register } of this.shader.inputs) {
      const to = register * LANES;
      const varying = node.immediate - FRAGMENT_INPUT.varyings;
      if (varying < 0) {
        for (let lane = start; lane < end; lane++)
          R[to + lane] = this.builtin(node.immediate, lane);
        continue;
      }
      const output = VERTEX_OUTPUT.varyings + varying;
      const first = vertices[primitive.corners[0] + output];
      const toSecond = vertices[primitive.corners[1] + output] - first;
      const toThird = vertices[primitive.corners[2] + output] - first;
      for (let i = start; i < end; i++) {
        const lane = i & LANE_MASK;
        R[(to | lane) & CELL_MASK] = first + SECOND[lane] * toSecond + THIRD[lane] * toThird;
      }
    }
  }

  shade(lanes: number): void {
    this.shader.run(lanes, this.environment);
    if (this.mayDiscard) {
      const discarded = this.shader.outputs[FRAGMENT_OUTPUT.discarded] * LANES;
      for (let lane = 0; lane < lanes; lane++) {
        if (R[discarded + lane] !== 0) this.fragments.covered[lane] = 0;
      }
    }
    this.framebuffer.write(this.fragments, lanes, this.operations);
  }

  private findShares(start: number, end: number): void {
    const { x, y } = this.scanner;
    const k = this.primitive.weights;
    const [a1, b1, c1, a2, b2, c2] = [k[3], k[4], k[5], k[6], k[7], k[8]];
    const [a, b, c] = [k[0] + a1 + a2, k[1] + b1 + b2, k[2] + c1 + c2];
    for (let i = start; i < end; i++) {
      const lane = i & LANE_MASK;
      const centreX = x[lane] + 0.5;
      const centreY = y[lane] + 0.5;
      const w = 1 / (INVERSE_W[lane] = a * centreX + b * centreY + c);
      SECOND[lane] = (a1 * centreX + b1 * centreY + c1) * w;
      THIRD[lane] = (a2 * centreX + b2 * centreY + c2) * w;
    }
  }

  private findDepths(start: number, end: number): void {
    const { x, y, depth } = this.fragments;
    const plane = this.primitive.depth;
    const near = this.plan.depthRange[0];
    const scale = (this.plan.depthRange[1] - near) / 2;
    for (let lane = start; lane < end; lane++) {
      const z = plane[0] * (x[lane] + 0.5) + plane[1] * (y[lane] + 0.5) + plane[2];
      depth[lane] = near + (z + 1) * scale + this.depthOffset;
    }
  }

  /** gl_FragCoord, gl_FrontFacing and gl_PointCoord (ES 3.3, 3.8.2). */
  private builtin(slot: number, lane: number): number {
    const { x, y, depth } = this.fragments;
    const { sprite, isFront } = this.primitive;
    switch (slot) {
      case FRAGMENT_INPUT.fragCoord:
        return x[lane] + 0.5;
      case FRAGMENT_INPUT.fragCoord + 1:
        return y[lane] + 0.5;
      case FRAGMENT_INPUT.fragCoord + 2:
        return depth[lane];
      case FRAGMENT_INPUT.fragCoord + 3:
        return INVERSE_W[lane];
      case FRAGMENT_INPUT.frontFacing:
        return isFront ? 1 : 0;
      case FRAGMENT_INPUT.pointCoord:
        return sprite[2] ? 0.5 + (x[lane] + 0.5 - sprite[0]) / sprite[2] : 0;
      default:
        return sprite[2] ? 0.5 - (y[lane] + 0.5 - sprite[1]) / sprite[2] : 0;
    }
  }
}
