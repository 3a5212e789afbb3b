/** What the stages of the bounds share while they work through a scene. */
import type { Stage } from '../../scene/errors.js';
import type { DrawPlan } from '../pipeline/plan.js';
import type { TextureImage } from '../pipeline/texture-image.js';
import type { Profile } from '../profile.js';
import type { Observer } from '../shader/executable.js';
import type { FragmentStage } from './raster/fragments.js';

export interface Context {
  profile: Profile;
  images: Map<string, TextureImage>;
  /** The scene's polygon offsets, as factor and units. The first is none. */
  offsets: [number, number][];
  /** For a GPU that counts rows from the top: in a target of odd height, its quads lie on other rows. */
  flipsRows: boolean;
  tracer?: Tracer;
}

/** Follows each interval back to the cause of its width. Causes are numbered, and 0 is none. */
export interface Tracer extends Observer {
  /** By register × LANES + lane. */
  blame: Int32Array;
  /** For each lane, the cause of its first fork in this run. */
  ties: Int32Array;
  enter(plan: DrawPlan, stage: Stage): void;
  depthTie(): number;
  /** Whether it must see each primitive of the draw by itself, with its depth. */
  watches?(plan: DrawPlan): boolean;
  /** Called after each run of the fragment shader. */
  shaded?(stage: FragmentStage, lanes: number): void;
}
