/** The reference's account of one pixel: each fragment that may reach it, and what it is made of. */
import type { Scene } from '../../scene/scene.js';
import { rangesAt } from '../bounds/allowed.js';
import { findBounds } from '../bounds/bounds.js';
import { FRAGMENT, MAX_FRAGMENT_SIZE, OUTCOME } from '../bounds/output/fragment.js';
import type { FragmentStage } from '../bounds/raster/fragments.js';
import { Varying } from '../bounds/raster/interpolation.js';
import { OWNERS } from '../bounds/raster/shading.js';
import { INTERVALS, REGISTER_SIZE } from '../bounds/shader/registers.js';
import { LEVELS_OF_DETAIL } from '../bounds/texture/lookup.js';
import { scalarCount } from '../glsl/lower/layout.js';
import type { FragmentAccount, Interval, PixelAccount } from '../judgement.js';
import type { Environment } from '../pipeline/environment.js';
import { planScene, within, type DrawPlan } from '../pipeline/plan.js';
import type { Profile } from '../profile.js';
import { FRAGMENT_INPUT, VERTEX_OUTPUT } from '../shader/ir.js';
import type { Instruction } from '../shader/schedule.js';
import { Blame } from './blame.js';

/** The account keeps the last fragments of a pixel, and the first lookups of a fragment. */
const MAX_FRAGMENTS = 16;
const MAX_LOOKUPS = 16;
/** An output narrower than this needs no cause. */
const NARROW = 8 / 255;

type Lookup = FragmentAccount['lookups'][number];

const intervalAt = (numbers: Float64Array, at: number, gap = 1): Interval => [
  numbers[at],
  numbers[at + gap],
];
const registerOf = (register: number, lane: number): Interval =>
  intervalAt(INTERVALS, register * REGISTER_SIZE + 2 * lane);

export function explainPixel(scene: Scene, profile: Profile, x: number, y: number): PixelAccount {
  const plan = planScene(scene);
  const picturePasses = new Set<number>();
  plan.passes.forEach(({ pass, draws }, index) => {
    if (pass.target !== undefined) return;
    picturePasses.add(index);
    for (const draw of draws) draw.writable = within(draw.writable, [x & ~1, y & ~1, 2, 2]);
  });
  const witness = new Witness(profile, picturePasses, [x, y]);
  const pictures = findBounds(scene, plan, profile, witness);
  return { x, y, fragments: witness.fragments, allowed: rangesAt(pictures, y * scene.width + x) };
}

class Witness extends Blame {
  readonly fragments: FragmentAccount[] = [];
  /** Of the run under way, for each lane of the one quad. */
  private lookups: Lookup[][] = [];

  constructor(
    profile: Profile,
    private readonly picturePasses: Set<number>,
    private readonly pixel: [x: number, y: number],
  ) {
    super(profile);
  }

  override executed(instruction: Instruction, lanes: number, environment: Environment): void {
    super.executed(instruction, lanes, environment);
    const { node, sources } = instruction;
    const image = node.op === 'lookup' ? environment.textures[node.immediate] : undefined;
    if (!image || this.stage !== 'fragment' || !this.watches(this.plan)) return;
    if (this.lookups.length === MAX_LOOKUPS) return;
    const coordinates = sources.slice(0, image.faces.length > 1 ? 3 : 2);
    this.lookups.push(
      Array.from({ length: lanes }, (_, lane) => ({
        texture: image.name,
        line: node.line,
        coordinates: coordinates.map((source) => registerOf(source?.register ?? 0, lane)),
        level: image.levelMatters ? intervalAt(LEVELS_OF_DETAIL, 2 * lane) : undefined,
      })),
    );
  }

  watches(plan: DrawPlan): boolean {
    return this.picturePasses.has(plan.pass);
  }

  shaded(stage: FragmentStage, lanes: number): void {
    const { plan, fragments, kind, primitive } = stage;
    const { x, y } = stage.scanner;
    const isPixel = (owner: number): boolean =>
      x[owner] === this.pixel[0] && y[owner] === this.pixel[1];
    const lane = OWNERS.subarray(0, lanes).findIndex(isPixel);
    const lookups = this.lookups.map((byLane) => byLane[lane] ?? byLane[0]);
    this.lookups = [];
    if (lane < 0 || !this.watches(plan)) return;
    const at = OWNERS[lane] * MAX_FRAGMENT_SIZE;
    const outcome =
      at + FRAGMENT.outcomes + (fragments[at + FRAGMENT.outcomeCount] - 1) * OUTCOME.size;
    const color = [0, 1, 2, 3].map((c) => intervalAt(fragments, outcome + c, 4));
    const isNarrow = color.every(([low, high]) => high - low < NARROW);
    this.fragments.push({
      pass: plan.pass,
      draw: plan.index,
      primitive: { kind, index: primitive.index },
      certain: fragments[at + FRAGMENT.doubt] === 0,
      depth: intervalAt(fragments, at + FRAGMENT.depth),
      varyings: varyingsOf(stage, OWNERS[lane]),
      lookups,
      color,
      cause: isNarrow ? undefined : this.causes[fragments[outcome + OUTCOME.blame] - 1],
    });
    if (this.fragments.length > MAX_FRAGMENTS) this.fragments.shift();
  }
}

/** The varyings that the shader reads. */
function varyingsOf(stage: FragmentStage, lane: number): FragmentAccount['varyings'] {
  const slots = stage.shader.inputs.map(({ node }) =>
    node.op === 'input' ? node.immediate - FRAGMENT_INPUT.varyings : -1,
  );
  const varying = new Varying();
  const valueOf = (component: number): Interval => {
    // No lookup is under way, so its first register is free.
    varying.evaluate(stage, VERTEX_OUTPUT.varyings + component, lane, lane + 1);
    varying.putValues(0, lane, lane + 1);
    return registerOf(0, lane);
  };
  return stage.plan.shaders.varyings.flatMap(({ variable, slot }) => {
    const components = Array.from({ length: scalarCount(variable.type) }, (_, k) => slot + k);
    if (!components.some((component) => slots.includes(component))) return [];
    return [{ name: variable.name, value: components.map((component) => valueOf(component)) }];
  });
}
