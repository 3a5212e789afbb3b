/** Claims that relate a device's pictures to each other, and so need no reference. */
import type { Vec2 } from '../../scene/builders/matrices.js';
import type { Relation } from '../../scene/enums.js';
import { SceneError } from '../../scene/errors.js';
import type { Image } from '../../scene/image.js';
import type { Scene } from '../../scene/scene.js';
import type { Check } from '../case.js';
import {
  cross,
  edgesOf,
  exactDrawing,
  isSound,
  readExactScene,
  SUBPIXELS,
  type ExactScene,
  type ExactTriangle,
} from './exact-scene.js';

export const RELATION_CLAIMS: Record<Relation, string> = {
  'scaled-clip': 'Scaling clip coordinates changes nothing.',
  'split-triangle': 'A split triangle equals the whole.',
  'moved-viewport': 'Moving the viewport moves the picture.',
  'watertight-mesh': 'A mesh has no cracks, and no pixel is drawn twice.',
};

const MOVE: Vec2 = [5, 3];
const SCALES = [2 ** 10, 2 ** -10, 4];

/** Each fragment may be rounded either way (ES 2.1.2, 4.1.7), before it is blended and after. */
const STEPS_PER_FRAGMENT = 2;

function colorAt({ width, height, data }: Image, x: number, y: number): number[] {
  const start = 4 * ((height - 1 - y) * width + x);
  return [...data.subarray(start, start + 4)];
}

/** How many triangles surely hold a point, and how many may: an edge belongs to either side. */
function layersAt(triangles: ExactTriangle[], point: Vec2): { least: number; most: number } {
  const layers = { least: 0, most: 0 };
  for (const [a, b, c] of triangles) {
    const depth = Math.min(
      cross(a.at, b.at, point),
      cross(b.at, c.at, point),
      cross(c.at, a.at, point),
    );
    if (depth > 0) layers.least++;
    if (depth >= 0) layers.most++;
  }
  return layers;
}

/** The first pixel of the viewport about which `problemAt` complains. */
function firstProblem(
  side: number,
  problemAt: (x: number, y: number, centre: Vec2) => string | undefined,
): string | undefined {
  for (let y = 0; y < side; y++) {
    for (let x = 0; x < side; x++) {
      const problem = problemAt(x, y, [x + 0.5, y + 0.5]);
      if (problem) return `Pixel (${x}, ${y}) ${problem}.`;
    }
  }
  return undefined;
}

const isVertex = (triangles: ExactTriangle[], [x, y]: Vec2): boolean =>
  triangles.some((triangle) => triangle.some(({ at }) => at[0] === x && at[1] === y));

/** ES 3.5.1 gives a centre on a shared edge to one triangle, but says nothing of a shared vertex. */
function samePicture(
  claim: string,
  scene: ExactScene,
  twin: ExactTriangle[],
  [dx, dy]: Vec2 = [0, 0],
): Check {
  const compare = (picture: Image, other: Image): string | undefined =>
    firstProblem(scene.side, (x, y, centre) => {
      const [here, there] = [colorAt(picture, x, y), colorAt(other, x + dx, y + dy)];
      const difference = Math.max(...here.map((byte, channel) => Math.abs(byte - there[channel])));
      if (difference === 0 || isVertex(twin, centre)) return undefined;
      const allowed = 2 * STEPS_PER_FRAGMENT * layersAt(scene.triangles, centre).most;
      return difference > allowed
        ? `is (${here.join(', ')}), but (${there.join(', ')}) in the related scene`
        : undefined;
    });
  return {
    claim,
    kind: 'pair',
    other: () => exactDrawing({ ...scene, triangles: twin }, [dx, dy]),
    compare,
  };
}

/** Three triangles about a grid point near the centroid. With unequal w, that point is inexact. */
function split(triangle: ExactTriangle): ExactTriangle[] {
  const [a, b, c] = triangle;
  if (a.w !== b.w || a.w !== c.w) return [triangle];
  const at = [0, 1].map(
    (axis) => Math.round(((a.at[axis] + b.at[axis] + c.at[axis]) * SUBPIXELS) / 3) / SUBPIXELS,
  ) as Vec2;
  const weights = [cross(b.at, c.at, at), cross(c.at, a.at, at), cross(a.at, b.at, at)];
  const color = a.color.map(
    (_, channel) =>
      triangle.reduce((sum, vertex, index) => sum + weights[index] * vertex.color[channel], 0) /
      cross(a.at, b.at, c.at),
  );
  const parts = triangle.map((vertex, index) => [
    vertex,
    triangle[(index + 1) % 3],
    { at, w: a.w, color },
  ]);
  return parts.every(isSound) ? parts : [triangle];
}

/** A centre on an edge is settled only when another triangle has the same edge the other way. */
function watertight(claim: string, { side, triangles }: ExactScene): Check {
  const reds = triangles.flat().map((vertex) => 255 * vertex.color[0]);
  const [dimmest, brightest] = [
    Math.min(...reds) - STEPS_PER_FRAGMENT,
    Math.max(...reds) + STEPS_PER_FRAGMENT,
  ];
  const sharedEdgesAt = (centre: Vec2): number => {
    const touched = triangles
      .filter((triangle) => layersAt([triangle], centre).most > 0)
      .flatMap(edgesOf)
      .filter(([a, b]) => cross(a, b, centre) === 0);
    const [first, second] = touched;
    return touched.length === 2 && String(first) === String(second.toReversed()) ? 1 : 0;
  };
  const verify = (picture: Image): string | undefined =>
    firstProblem(side, (x, y, centre) => {
      const { least, most } = layersAt(triangles, centre);
      const shared = least === most || isVertex(triangles, centre) ? 0 : sharedEdgesAt(centre);
      const [red] = colorAt(picture, x, y);
      if (red < Math.min(255, (least + shared) * dimmest))
        return `has red ${red}: a triangle left it out`;
      return red > (most - shared) * brightest
        ? `has red ${red}: it was drawn once too often`
        : undefined;
    });
  return { claim, kind: 'picture', verify };
}

/** The check that a scene's `relation` asks for. Throws if the relation need not hold for it. */
export function relationChecks(scene: Scene): Check[] {
  if (!scene.relation) return [];
  const exact = readExactScene(scene);
  if (!exact) {
    throw new SceneError(
      'relation',
      'holds only for scenes of the form that `fuzz` writes; remove it to judge this scene by its bounds alone',
    );
  }
  const claim = RELATION_CLAIMS[scene.relation];
  switch (scene.relation) {
    case 'scaled-clip': {
      const scaled = exact.triangles.map((triangle, index) =>
        triangle.map((vertex) => ({ ...vertex, w: vertex.w * SCALES[index % SCALES.length] })),
      );
      return [samePicture(claim, exact, scaled)];
    }
    case 'split-triangle':
      return [samePicture(claim, exact, exact.triangles.flatMap(split))];
    case 'moved-viewport':
      return [samePicture(claim, exact, exact.triangles, MOVE)];
    case 'watertight-mesh':
      return [watertight(claim, exact)];
  }
}
