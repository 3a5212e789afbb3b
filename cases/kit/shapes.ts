/** Ready-made draws. Positions are written in window coordinates, where they are easy to read. */
import type { Vec2, Vec4 } from '../../scene/builders/matrices.js';
import {
  corners,
  joined,
  type Mesh,
  quad,
  screenQuad,
  vertices,
} from '../../scene/builders/meshes.js';
import { scatteredBytes } from '../../scene/builders/scatter.js';
import { NEAREST, renderTarget } from '../../scene/builders/textures.js';
import type { Draw, Rectangle, Rgba, State, Texture } from '../../scene/scene.js';
import type { Drawing } from '../case.js';
import { BACKGROUND, pass, picture, type PictureOptions, SIZE } from './drawing.js';
import { times } from './family.js';
import { COLORED, FLAT, SHOW_DEPTH, TEXTURED } from './shaders.js';

/** No two are alike in any channel, so a swap of vertices or of channels shows. */
export const PALETTE: Rgba[] = [
  [1, 0.1, 0, 1],
  [0, 1, 0.2, 0.55],
  [0.15, 0, 1, 0.8],
  [0.9, 0.8, 0.35, 0.4],
  [0.3, 0.7, 0.9, 0.95],
  [0.75, 0.25, 0.65, 0.7],
];
export const WHITE: Rgba = [1, 1, 1, 1];
export const BLACK: Rgba = [0, 0, 0, 1];

/** As many colours as are needed: the palette, then scattered ones. */
export function colorOf(index: number): Rgba {
  const [red, green, blue, alpha] = scatteredBytes(4, index).map((byte) => byte / 256);
  return PALETTE[index] ?? [red, green, blue, 0.5 + alpha / 2];
}

/** The clip coordinates, with the given w, of a window position in a picture of `SIZE` pixels. */
export function at(x: number, y: number, depth = 0.5, w = 1): Vec4 {
  return [((2 * x) / SIZE - 1) * w, ((2 * y) / SIZE - 1) * w, (2 * depth - 1) * w, w];
}

/** A rectangle's corners in clip coordinates, counter-clockwise from the bottom left. */
export function box([x, y, width, height]: Rectangle, depth = 0.5): Vec4[] {
  return corners(x, y, x + width, y + height).map((corner) => at(corner[0], corner[1], depth));
}

export const WHOLE: Rectangle = [0, 0, SIZE, SIZE];

/** A large, lopsided, counter-clockwise triangle that slopes in depth. */
export function scalene([first, second, third]: number[] = [1, 1, 1]): Vec4[] {
  return [at(1.25, 3.5, 0.1, first), at(30.75, 1.125, 0.6, second), at(11.5, 30.625, 0.9, third)];
}

/** Vertices in one colour. */
export function flat(position: number[][], color: Rgba, state?: State): Draw {
  return { ...FLAT, ...vertices({ position }), uniforms: { color }, ...(state && { state }) };
}

/** Vertices, each in a colour of its own. */
export function shaded(position: number[][], state?: State): Draw {
  const color = position.map((_, index) => colorOf(index));
  return { ...COLORED, ...vertices({ position, color }), ...(state && { state }) };
}

/** Vertices coloured by their window depth. */
export function depthOf(position: number[][], state?: State): Draw {
  return { ...FLAT, fragment: SHOW_DEPTH, ...vertices({ position }), ...(state && { state }) };
}

/** Draws four vertices as two triangles. */
export function asQuad(draw: Draw): Draw {
  return { ...draw, mode: 'TRIANGLE_FAN' };
}

/** The whole viewport in one colour. */
export function fill(color: Rgba, state?: State, depth = 0.5): Draw {
  return asQuad(flat(box(WHOLE, depth), color, state));
}

/** The whole viewport, with a different colour in each corner. */
export function gradient(state?: State, depth = 0.5): Draw {
  return asQuad(shaded(box(WHOLE, depth), state));
}

/** A mesh with the texture `image`. */
export function textured(mesh: Mesh = screenQuad(), image = 'image'): Draw {
  return { ...TEXTURED, ...mesh, uniforms: { image } };
}

/** The whole viewport, showing a rectangle of texture space. */
export function textureWindow(left: number, bottom: number, right: number, top: number): Mesh {
  return quad({ position: corners(-1, -1, 1, 1), uv: corners(left, bottom, right, top) });
}

/** A picture of one texture on a mesh. */
export function showTexture(image: Texture, mesh?: Mesh, options?: PictureOptions): Drawing {
  return picture(textured(mesh), { ...options, textures: { image } });
}

/** A draw made into a texture, which is then copied to the picture. Drivers often flip one of the two. */
export function throughTexture(draw: Draw, options?: PictureOptions): Drawing {
  const before = [pass(draw, { target: 'image', clear: { color: BACKGROUND } })];
  return showTexture({ ...renderTarget(SIZE), ...NEAREST }, undefined, { ...options, before });
}

/** Rectangles, each in one colour, as a single draw. */
export function patches(
  areas: Rectangle[],
  colors = colorOf,
  depths: (index: number) => number = () => 0.5,
): Draw {
  const meshes = areas.map((area, index) =>
    quad({ position: box(area, depths(index)), color: times(4, () => colors(index)) }),
  );
  return { ...COLORED, ...joined(meshes) };
}

/** Positions around a centre, counter-clockwise, at a radius that may alternate. */
export function ring(count: number, [x, y]: Vec2, radii: number[], phase = 0.2): Vec4[] {
  return times(count, (index) => {
    const angle = phase + (2 * Math.PI * index) / count;
    const radius = radii[index % radii.length];
    const snapped = (value: number): number => Math.round(16 * value) / 16;
    return at(snapped(x + radius * Math.cos(angle)), snapped(y + radius * Math.sin(angle)));
  });
}

/** Adds each fragment to the picture, so that one drawn twice shows. */
export const ADDITIVE: State = { blendFunc: ['ONE', 'ONE'] };
