/** The nominal picture: what an ideal GPU draws. */
import { flipRows, type Image } from '../../scene/image.js';
import type { Scene } from '../../scene/scene.js';
import {
  assemble,
  forEachPrimitive,
  instanceGroups,
  type Assembly,
  type InstanceGroup,
} from '../pipeline/assembly.js';
import type { Environment } from '../pipeline/environment.js';
import { runPasses } from '../pipeline/passes.js';
import { environmentOf, planScene, within, type DrawPlan } from '../pipeline/plan.js';
import { uploadTextures, type TextureImage } from '../pipeline/texture-image.js';
import { fetchOf } from '../pipeline/vertex-fetch.js';
import { LANES } from '../shader/schedule.js';
import { nominalExecutable } from './compile.js';
import { FragmentStage } from './fragments.js';
import { Framebuffer } from './framebuffer.js';
import { RASTERIZERS } from './rasterization.js';
import { REGISTERS } from './registers.js';
import { generateMipmaps } from './texturing.js';

export function render(scene: Scene): Image {
  const plan = planScene(scene);
  const images = uploadTextures(scene);
  const picture = runPasses<Framebuffer>(scene, plan, {
    images,
    createTarget: (attachment) => new Framebuffer(attachment),
    clear: (target, clear, box) => target.clear(clear, box),
    draw: (target, drawPlan) => draw(target, drawPlan, images),
    // A target draws straight into its texture.
    resolve: () => undefined,
    generateMipmaps,
  });
  return flipRows({ width: scene.width, height: scene.height, data: picture.color as Uint8Array });
}

function draw(target: Framebuffer, plan: DrawPlan, images: Map<string, TextureImage>): void {
  const assembly = assemble(plan.draw);
  const environment = environmentOf(plan, 'fragment', images);
  const shader = nominalExecutable(plan.shaders.fragment, environment);
  const stage = new FragmentStage(plan, target, shader, environment);
  const visible = within(plan.writable, plan.viewport);
  const rasterize = RASTERIZERS[assembly.kind];
  for (const group of instanceGroups(plan.draw, assembly)) {
    stage.vertices = shadeVertices(plan, environmentOf(plan, 'vertex', images), assembly, group);
    shader.prepare(environment);
    forEachPrimitive(assembly, group, plan.shaders.vertex.outputs.length, stage.primitive, () => {
      stage.primitive.place(stage.vertices);
      rasterize(stage, visible);
      stage.scanner.endPrimitive();
    });
    stage.scanner.flush();
  }
}

function shadeVertices(
  { shaders, draw }: DrawPlan,
  environment: Environment,
  { first, span }: Assembly,
  group: InstanceGroup,
): Float64Array {
  const shader = nominalExecutable(shaders.vertex, environment);
  const fetches = shader.inputs.map(({ node }) =>
    fetchOf(shaders.vertex, draw, node.immediate, 'ES 2'),
  );
  const stride = shader.outputs.length;
  const total = span * group.count;
  const vertices = new Float64Array(total * stride);
  shader.prepare(environment);
  for (let start = 0; start < total; start += LANES) {
    const lanes = Math.min(LANES, total - start);
    shader.inputs.forEach(({ register }, input) => {
      for (let lane = 0; lane < lanes; lane++) {
        const instance = ((start + lane) / span) | 0;
        const vertex = first + start + lane - instance * span;
        REGISTERS[register * LANES + lane] = fetches[input](vertex, group.first + instance);
      }
    });
    shader.run(lanes, environment);
    shader.outputs.forEach((register, output) => {
      for (let lane = 0; lane < lanes; lane++) {
        vertices[(start + lane) * stride + output] = REGISTERS[register * LANES + lane];
      }
    });
  }
  return vertices;
}
