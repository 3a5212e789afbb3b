/** The nominal picture: what an ideal GPU draws. */
import type { Image } from '../../scene/image.js';
import type { Scene } from '../../scene/scene.js';
import { assemble, forEachPrimitive, instanceGroups } from '../pipeline/assembly.js';
import { runPasses } from '../pipeline/passes.js';
import { environmentOf, planScene, within, type DrawPlan } from '../pipeline/plan.js';
import { uploadTextures, type TextureImage } from '../pipeline/texture-image.js';
import { nominalExecutable } from './compile.js';
import { FragmentStage } from './fragments.js';
import { Framebuffer } from './framebuffer.js';
import { RASTERIZERS } from './rasterization.js';
import { generateMipmaps } from './texturing.js';
import { shadeVertices } from './vertices.js';
import { checkWorkload } from './workload.js';

export function render(scene: Scene): Image {
  const plan = planScene(scene);
  checkWorkload(plan);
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
  return { width: scene.width, height: scene.height, data: picture.color as Uint8Array };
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
