/** How large a scene is. */
import { counted } from '../../reports/wording.js';
import { drawRange } from '../../scene/defaults.js';
import type { Draw, Scene } from '../../scene/scene.js';

function total({ passes }: Scene, amountOf: (draw: Draw) => number): number {
  return passes.flatMap((pass) => pass.draws).reduce((sum, draw) => sum + amountOf(draw), 0);
}

export function verticesIn(scene: Scene): number {
  return total(scene, (draw) => drawRange(draw).count * (draw.instances ?? 1));
}

export function describeSize(scene: Scene): string {
  const vertices = verticesIn(scene);
  const lines = total(
    scene,
    (draw) => `${draw.vertex.trim()}\n${draw.fragment.trim()}`.split('\n').length,
  );
  return [
    `${scene.width}×${scene.height}`,
    counted(
      total(scene, () => 1),
      'draw',
    ),
    vertices === 1 ? '1 vertex' : `${vertices.toLocaleString('en-US')} vertices`,
    counted(lines, 'shader line'),
  ].join(', ');
}
