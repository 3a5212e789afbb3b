/** Geometry to spread into a draw. Triangles are counter-clockwise, seen from outside. */
import type { Attribute, Draw } from '../scene.js';
import { normalize, type Vec3 } from './matrices.js';

export type Mesh = Pick<Draw, 'attributes' | 'indices' | 'mode'>;

/** An attribute from one row of components for each vertex. */
export function attribute(rows: number[][]): Attribute {
  return { size: rows[0].length, data: rows.flat() };
}

/** A mesh from the rows of each attribute. */
export function vertices(rowsByName: Record<string, number[][]>): Mesh {
  const entries = Object.entries(rowsByName).map(([name, rows]) => [name, attribute(rows)]);
  return { attributes: Object.fromEntries(entries) };
}

/** Two triangles from four vertices, given counter-clockwise. The diagonal joins 0 and 2. */
export function quad(rowsByName: Record<string, number[][]>): Mesh {
  return { ...vertices(rowsByName), indices: [0, 1, 2, 0, 2, 3] };
}

/** A rectangle's corners, counter-clockwise from the bottom left. */
export function corners(left: number, bottom: number, right: number, top: number): number[][] {
  return [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
}

/** The whole viewport: `position` from -1 to 1 and `uv` from 0 to 1. */
export function screenQuad(): Mesh {
  return quad({ position: corners(-1, -1, 1, 1), uv: corners(0, 0, 1, 1) });
}

export interface SurfacePoint {
  position: Vec3;
  normal: Vec3;
}

/** A grid of cells over s and t from 0 to 1, with `position`, `normal` and `uv` = (s, t). */
export function surface(
  columns: number,
  rows: number,
  pointAt: (s: number, t: number) => SurfacePoint,
): Mesh {
  const uv: number[][] = [];
  const indices: number[] = [];
  for (let row = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++) {
      const [here, above] = [uv.length, uv.length + columns + 1];
      if (row < rows && column < columns) {
        indices.push(here, here + 1, above + 1, here, above + 1, above);
      }
      uv.push([column / columns, row / rows]);
    }
  }
  const points = uv.map(([s, t]) => pointAt(s, t));
  const position = points.map((point) => point.position);
  const normal = points.map((point) => point.normal);
  return { ...vertices({ position, normal, uv }), indices };
}

/** The square from -1 to 1 in x and y, facing +z. */
export function plane(columns = 1, rows = columns): Mesh {
  return surface(columns, rows, (s, t) => ({
    position: [2 * s - 1, 2 * t - 1, 0],
    normal: [0, 0, 1],
  }));
}

/** Exact at whole turns, so that a surface closes without a crack. */
function circle(turns: number): [sine: number, cosine: number] {
  const angle = 2 * Math.PI * (turns % 1);
  return [Math.sin(angle), Math.cos(angle)];
}

/** Radius 1, with its poles on the y axis and its seam at +z. */
export function sphere(columns = 12, rows = 8): Mesh {
  return surface(columns, rows, (s, t) => {
    const [x, z] = circle(s);
    const radius = Math.sin(Math.PI * Math.min(t, 1 - t));
    const position: Vec3 = [radius * x + 0, -Math.cos(Math.PI * t), radius * z + 0];
    return { position, normal: position };
  });
}

/** An open tube of radius 1, from -1 to 1 along y. */
export function cylinder(columns = 12): Mesh {
  return surface(columns, 1, (s, t) => {
    const [x, z] = circle(s);
    return { position: [x, 2 * t - 1, z], normal: [x, 0, z] };
  });
}

/** A ring of radius 1 about the y axis. */
export function torus(tubeRadius = 0.4, columns = 12, rows = 8): Mesh {
  return surface(columns, rows, (s, t) => {
    const [x, z] = circle(s);
    const [up, outward] = circle(t);
    const radius = 1 + tubeRadius * outward;
    return {
      position: [radius * x, tubeRadius * up, radius * z],
      normal: normalize([outward * x, up, outward * z]),
    };
  });
}

/** Indexed triangle meshes with the same attributes, as one. */
export function joined(meshes: Mesh[]): Mesh {
  const attributes: Record<string, Attribute> = {};
  for (const [name, { size }] of Object.entries(meshes[0].attributes)) {
    attributes[name] = { size, data: meshes.flatMap((mesh) => mesh.attributes[name].data) };
  }
  let base = 0;
  const indices = meshes.flatMap((mesh) => {
    const moved = (mesh.indices ?? []).map((index) => base + index);
    base += mesh.attributes.position.data.length / mesh.attributes.position.size;
    return moved;
  });
  return { attributes, indices };
}

/** From -1 to 1, with the whole of `uv` on each face. */
export function cube(): Mesh {
  const face = (axis: number, side: number): Mesh => {
    const along = (local: Vec3): Vec3 => [0, 1, 2].map((i) => local[(i + 3 - axis) % 3]) as Vec3;
    return surface(1, 1, (s, t) => ({
      position: along([side, side * (2 * s - 1), 2 * t - 1]),
      normal: along([side, 0, 0]),
    }));
  };
  return joined([0, 1, 2].flatMap((axis) => [face(axis, 1), face(axis, -1)]));
}
