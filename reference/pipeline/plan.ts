/** A scene with its shaders compiled and its values checked against them. */
import { drawRange } from '../../scene/defaults.js';
import { SceneError, ShaderError, type Stage } from '../../scene/errors.js';
import type { Draw, Pass, Rectangle, Scene, State } from '../../scene/scene.js';
import type { Observer } from '../shader/executable.js';
import type { Environment } from './environment.js';
import { compileShaders, type CompiledShaders } from './programs.js';
import type { TextureImage } from './texture-image.js';
import { checkUniforms, depthRangeOf, uniformValues, type UniformValues } from './uniforms.js';
import { checkAttributes } from './vertex-fetch.js';

/** Pixels from (left, bottom) up to, but not including, (right, top). */
export interface Box {
  left: number;
  bottom: number;
  right: number;
  top: number;
}

export interface DrawPlan {
  pass: number;
  index: number;
  field: string;
  draw: Draw;
  state: State;
  shaders: CompiledShaders;
  values: Record<Stage, UniformValues>;
  viewport: Rectangle;
  depthRange: number[];
  /** The target, less what the scissor test removes. */
  writable: Box;
}

export interface Plan {
  passes: { pass: Pass; draws: DrawPlan[] }[];
  warnings: string[];
}

/** Operations that loops may take in one invocation, and in one for each pixel or vertex. */
const LOOP_BUDGET = { invocation: 2 ** 21, draw: 2 ** 35 };

const MAX_VIEWPORT = 2 ** 13;

export function planScene(scene: Scene): Plan {
  const warnings: string[] = [];
  const passes = scene.passes.map((pass, passIndex) => {
    const { width, height } = pass.target === undefined ? scene : targetOf(scene, pass.target);
    const draws = pass.draws.map((draw, index): DrawPlan => {
      const field = `passes[${passIndex}].draws[${index}]`;
      const shaders = inDraw(field, () =>
        compileShaders(draw.vertex, draw.fragment, scene.extensions ?? []),
      );
      warnings.push(
        ...checkUniforms(scene, draw, field, shaders.declaredUniforms),
        ...checkAttributes(draw, field, shaders.declaredAttributes),
      );
      const values = {
        vertex: uniformValues(shaders.vertex, draw),
        fragment: uniformValues(shaders.fragment, draw),
      };
      const sampled = [...values.vertex.samplers.values(), ...values.fragment.samplers.values()];
      if (sampled.some((name) => name === pass.target)) {
        const reason = `samples ${JSON.stringify(pass.target)} while drawing to it (WebGL 6.27)`;
        throw new SceneError(`${field}.uniforms`, reason);
      }
      const state = draw.state ?? {};
      if (state.viewport && Math.max(state.viewport[2], state.viewport[3]) > MAX_VIEWPORT) {
        const reason = `a side over ${MAX_VIEWPORT} is not modelled: each GPU clamps it to its own limit`;
        throw new SceneError(`${field}.state.viewport`, reason);
      }
      return {
        pass: passIndex,
        index,
        field,
        draw,
        state,
        shaders,
        values,
        viewport: state.viewport ?? [0, 0, width, height],
        depthRange: depthRangeOf(draw),
        writable: within({ left: 0, bottom: 0, right: width, top: height }, state.scissor),
      };
    });
    return { pass, draws };
  });
  return { passes, warnings };
}

function targetOf(scene: Scene, name: string): { width: number; height: number } {
  const texture = scene.textures?.[name];
  if (!texture) throw new SceneError('passes', `there is no texture ${JSON.stringify(name)}`);
  return texture;
}

/** Says in which draw a shader went wrong. */
export function inDraw<T>(field: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ShaderError)) throw error;
    throw new ShaderError(error.stage, error.line, error.reason, field);
  }
}

export function within(box: Box, rectangle: Rectangle | undefined): Box {
  if (!rectangle) return box;
  const [x, y, width, height] = rectangle;
  const left = Math.max(box.left, x);
  const bottom = Math.max(box.bottom, y);
  return {
    left,
    bottom,
    right: Math.max(left, Math.min(box.right, x + width)),
    top: Math.max(bottom, Math.min(box.top, y + height)),
  };
}

export function environmentOf(
  plan: DrawPlan,
  stage: Stage,
  images: Map<string, TextureImage>,
  observer?: Observer,
): Environment {
  const { numbers, samplers } = plan.values[stage];
  const textures: Environment['textures'] = [];
  for (const [slot, name] of samplers) {
    const image = images.get(name);
    if (image?.isComplete) textures[slot] = image;
  }
  const { left, bottom, right, top } = within(plan.writable, plan.viewport);
  const invocations =
    stage === 'fragment'
      ? (right - left) * (top - bottom)
      : drawRange(plan.draw).count * (plan.draw.instances ?? 1);
  const loopBudget = Math.min(LOOP_BUDGET.invocation, Math.floor(LOOP_BUDGET.draw / invocations));
  return { uniforms: numbers, textures, loopBudget, observer };
}
