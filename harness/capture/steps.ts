/** The clears and draws that a program has made, and which of them still matter. */
import type { CubeFace, DepthFormat } from '../../scene/enums.js';
import type { Clear, Draw } from '../../scene/scene.js';
import type { Sampling } from './sampling.js';
import type { Contents } from './textures.js';

const PLANES = ['color', 'depth', 'stencil'] as const;
export type Plane = (typeof PLANES)[number];

/** What a pass of a scene draws into: the picture, a 2D texture or one face of a cube map. */
export interface Surface {
  width: number;
  height: number;
  /** Absent for the picture, and for a framebuffer with no texture, which nothing can read. */
  contents?: Contents;
  face?: CubeFace;
  depthFormat?: DepthFormat;
}

export interface Step {
  surface: Surface;
  clear?: Clear;
  draw?: Draw;
  samplers?: { name: string; isArray: boolean; samplings: Sampling[] }[];
  /** Why no scene can hold this step. It does no harm unless the picture depends on the step. */
  refusal?: string;
}

/** The planes that a clear overwrites whole. */
export function planesErased(clear: Clear): Plane[] {
  if (clear.scissor) return [];
  const masks = { color: clear.colorMask, depth: undefined, stencil: clear.stencilMask };
  return PLANES.filter((plane) => clear[plane] !== undefined && masks[plane] === undefined);
}

export function planesTouched({ clear, draw }: Pick<Step, 'clear' | 'draw'>): Plane[] {
  if (clear) return PLANES.filter((plane) => clear[plane] !== undefined);
  if (!draw) return [...PLANES];
  const { depthFunc, stencilFunc, stencilFuncSeparate } = draw.state ?? {};
  const tested = { color: true, depth: depthFunc, stencil: stencilFunc ?? stencilFuncSeparate };
  return PLANES.filter((plane) => tested[plane]);
}

const samplingsOf = (step: Step): Sampling[] =>
  step.samplers?.flatMap(({ samplings }) => samplings) ?? [];

/** The steps that the picture's colours depend on. */
export function stepsBehind(steps: Step[], picture: Surface): Step[] {
  return stepsAffecting(steps, new Map([[picture, new Set<Plane>(['color'])]]));
}

/** The steps that some later draw could come to depend on. */
export function stepsNotErased(steps: Step[]): Step[] {
  return stepsAffecting(steps, new Map(steps.map(({ surface }) => [surface, new Set(PLANES)])));
}

/** Walks back through the steps, keeping `live` as the planes whose contents are yet to be read. */
function stepsAffecting(steps: Step[], live: Map<Surface, Set<Plane>>): Step[] {
  const needed: Step[] = [];
  for (const step of steps.toReversed()) {
    const planes = live.get(step.surface);
    const touched = planesTouched(step);
    if (!planes || !touched.some((plane) => planes.has(plane))) continue;
    needed.push(step);
    if (step.clear) for (const plane of planesErased(step.clear)) planes.delete(plane);
    if (step.draw) for (const plane of touched) if (plane !== 'color') planes.add(plane);
    for (const { contents } of samplingsOf(step)) {
      for (const surface of contents?.surfaces.values() ?? []) {
        live.set(surface, (live.get(surface) ?? new Set<Plane>()).add('color'));
      }
    }
  }
  return needed.reverse();
}
