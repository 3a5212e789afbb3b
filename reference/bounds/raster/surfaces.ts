/** Recognises vertices and primitives that a GPU is bound to treat alike (ES appendix A). */
import type { DrawPlan } from '../../pipeline/plan.js';
import type { Primitive } from '../../pipeline/primitive.js';
import { Identity } from '../identity.js';
import type { Vertices } from '../vertices.js';

const identity = new Identity();
const programIdentities = new WeakMap<object, number>();

export class Surfaces {
  /** By vertex; 0 until it is asked for. */
  private identities = new Float64Array(0);
  private vertices?: Vertices;

  constructor(private readonly plan: DrawPlan) {}

  identityOf(vertices: Vertices, at: number): number {
    const { middle, radius } = vertices;
    const stride = this.plan.shaders.vertex.outputs.length;
    if (vertices !== this.vertices) this.identities = new Float64Array(middle.length / stride);
    this.vertices = vertices;
    if (this.identities[at / stride] === 0) {
      identity.start();
      for (let k = at; k < at + 4; k++) identity.add(middle[k]).add(radius[k]);
      this.identities[at / stride] = identity.finish();
    }
    return this.identities[at / stride];
  }

  /** A surface of constant depth is named by that depth; any other by a number above 1. */
  surfaceOf(vertices: Vertices, { corners }: Primitive): number {
    const { middle, radius } = vertices;
    const { viewport, depthRange } = this.plan;
    let [isFlat, isExact] = [true, true];
    for (const at of corners) {
      isFlat &&=
        middle[at + 2] === middle[corners[0] + 2] &&
        middle[at + 3] === 1 &&
        radius[at + 2] + radius[at + 3] === 0;
      isExact &&= radius[at] + radius[at + 1] + radius[at + 2] + radius[at + 3] === 0;
    }
    const [near, far] = depthRange;
    if (isFlat && near === 0 && far === 1) return (middle[corners[0] + 2] + 1) / 2;
    const parts = isFlat
      ? [middle[corners[0] + 2]]
      : [
          ...viewport,
          isExact ? 0 : this.programIdentity(),
          ...[0, 1, 2].map((k) => this.identityOf(vertices, corners[k])),
        ];
    identity.start().add(near).add(far);
    for (const part of parts) identity.add(part);
    return identity.finish();
  }

  /** Two programs may round one position differently, unless it is invariant (GLSL 4.6.1). */
  private programIdentity(): number {
    const { shaders, draw } = this.plan;
    if (shaders.invariantPosition) return 0;
    const known =
      programIdentities.get(shaders) ??
      identity.start().addText(draw.vertex).addText(draw.fragment).finish();
    programIdentities.set(shaders, known);
    return known;
  }
}
