/** Matrices as uniforms take them: plain arrays, by column. Angles are in degrees. */
import { glMatrix, mat3, mat4, vec3, vec4 } from 'gl-matrix';

export type Vec2 = [x: number, y: number];
export type Vec3 = [x: number, y: number, z: number];
export type Vec4 = [x: number, y: number, z: number, w: number];
export type Matrix = number[];
export type ViewVolume = [
  left: number,
  right: number,
  bottom: number,
  top: number,
  near: number,
  far: number,
];

/** gl-matrix writes into the array it is given; a plain one keeps doubles and is valid JSON. */
function filled(write: (out: number[]) => unknown): number[] {
  const out: number[] = [];
  write(out);
  // Adding zero turns -0, which JSON cannot hold, into 0.
  return out.map((value) => value + 0);
}

export function identity(): Matrix {
  return filled((out) => mat4.identity(out));
}

/** As written in mathematics: the last matrix applies first. */
export function product(...matrices: Matrix[]): Matrix {
  return matrices.reduce((a, b) => filled((out) => mat4.multiply(out, a, b)), identity());
}

export function translation(...offset: Vec3): Matrix {
  return filled((out) => mat4.fromTranslation(out, offset));
}

export function scaling(x: number, y = x, z = x): Matrix {
  return filled((out) => mat4.fromScaling(out, [x, y, z]));
}

/** Counter-clockwise, seen from the tip of `axis`, about the line through `point`. */
export function rotation(degrees: number, axis: Vec3, point: Vec3 = [0, 0, 0]): Matrix {
  const turn = filled((out) => mat4.fromRotation(out, glMatrix.toRadian(degrees), axis));
  return product(translation(...point), turn, translation(-point[0], -point[1], -point[2]));
}

export function lookAt(eye: Vec3, target: Vec3 = [0, 0, 0], up: Vec3 = [0, 1, 0]): Matrix {
  return filled((out) => mat4.lookAt(out, eye, target, up));
}

/** `far` may be Infinity. */
export function perspective(fovY: number, aspect: number, near: number, far: number): Matrix {
  return filled((out) => mat4.perspective(out, glMatrix.toRadian(fovY), aspect, near, far));
}

export function frustum(...volume: ViewVolume): Matrix {
  return filled((out) => mat4.frustum(out, ...volume));
}

export function orthographic(...volume: ViewVolume): Matrix {
  return filled((out) => mat4.ortho(out, ...volume));
}

/** The 3×3 inverse transpose, which keeps normals perpendicular to their surface. */
export function normalMatrix(matrix: Matrix): number[] {
  return filled((out) => mat3.normalFromMat4(out, matrix));
}

export function transform(matrix: Matrix, [x, y, z, w = 1]: Vec3 | Vec4): Vec4 {
  return filled((out) => vec4.transformMat4(out, [x, y, z, w], matrix)) as Vec4;
}

export function normalize(vector: Vec3): Vec3 {
  return filled((out) => vec3.normalize(out, vector)) as Vec3;
}
