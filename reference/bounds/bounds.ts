/** The states that a conforming GPU may leave each pixel of the picture in. */
import type { Scene } from '../../scene/scene.js';
import { checkWorkload } from '../nominal/workload.js';
import { assemble, forEachPrimitive, instanceGroups } from '../pipeline/assembly.js';
import { runPasses } from '../pipeline/passes.js';
import type { DrawPlan, Plan } from '../pipeline/plan.js';
import { uploadTextures } from '../pipeline/texture-image.js';
import type { Profile } from '../profile.js';
import type { Context, Tracer } from './context.js';
import { Framebuffer } from './output/framebuffer.js';
import { FragmentStage } from './raster/fragments.js';
import { line } from './raster/lines.js';
import { point } from './raster/points.js';
import { triangle } from './raster/triangles.js';
import { generateMipmaps } from './texture/mipmaps.js';
import { shadeVertices } from './vertices.js';

const RASTERIZERS = { point, line, triangle };

/** One picture, or two where it matters whether the GPU counts rows from the bottom or the top. */
export function findBounds(
  scene: Scene,
  plan: Plan,
  profile: Profile,
  tracer?: Tracer,
): Framebuffer[] {
  checkWorkload(plan);
  let dependsOnRowOrder = false;
  const drawsLines = plan.passes.some(
    ({ pass }) =>
      pass.target === undefined && pass.draws.some(({ mode }) => mode?.startsWith('LINE')),
  );

  function boundsFor(flipsRows: boolean): Framebuffer {
    const context: Context = {
      profile,
      images: uploadTextures(scene),
      offsets: [[0, 0]],
      flipsRows,
      tracer,
    };
    const picture = runPasses<Framebuffer>(scene, plan, {
      images: context.images,
      createTarget(attachment) {
        const isMultisampled = !attachment.level && scene.antialias === true;
        return new Framebuffer(
          attachment,
          context,
          isMultisampled,
          drawsLines && !attachment.level && !isMultisampled,
        );
      },
      clear: (target, clear, box) => target.clear(clear, box),
      draw(target, drawPlan) {
        const { usesQuads } = draw(context, target, drawPlan).shader;
        dependsOnRowOrder ||= usesQuads && target.attachment.height % 2 === 1;
      },
      resolve: (target) => target.attachment.level && target.copyTo(target.attachment.level),
      generateMipmaps,
    });
    // Each sample is in one of the states, so their average is in the hull.
    for (let pixel = 0; picture.isMultisampled && pixel < picture.candidates.pixels; pixel++) {
      picture.candidates.collapse(pixel);
    }
    return picture;
  }

  const upright = boundsFor(false);
  return dependsOnRowOrder && !tracer ? [upright, boundsFor(true)] : [upright];
}

function draw(context: Context, target: Framebuffer, plan: DrawPlan): FragmentStage {
  const assembly = assemble(plan.draw);
  const stage = new FragmentStage(context, plan, target, assembly.kind);
  target.isBlank = false;
  const rasterize = RASTERIZERS[assembly.kind];
  for (const group of instanceGroups(plan.draw, assembly)) {
    stage.vertices = shadeVertices(context, plan, assembly, group);
    context.tracer?.enter(plan, 'fragment');
    stage.shader.prepare(stage.environment);
    forEachPrimitive(assembly, group, plan.shaders.vertex.outputs.length, stage.primitive, () =>
      stage.add(rasterize),
    );
    stage.finishGroup();
  }
  stage.merger.settle();
  return stage;
}
