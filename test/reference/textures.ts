/** Textures whose every texel is known, and the lookup of ES 3.7.6 to 3.7.8 written out plainly. */
import { scatteredBytes } from '../../scene/builders/scatter.js';
import { clamp, fullScreen, highp, range, sceneOf, weighted } from './kit.js';

const sizesOf = (width, height) =>
  range(Math.log2(Math.max(width, height)) + 1).map((level) =>
    [width, height].map((side) => Math.max(1, side >> level)),
  );

/** Every level is unrelated to the others. */
export const noise = (width, height, fields = {}) => ({
  width,
  height,
  levels: sizesOf(width, height).map(([w, h], level) => scatteredBytes(4 * w * h, level)),
  ...fields,
});

/** Each level is of the one colour that `colorOf` gives it. */
export const plainLevels = (size, colorOf, fields = {}) => ({
  width: size,
  height: size,
  levels: sizesOf(size, size).map(([w, h], level) =>
    Array(w * h)
      .fill(colorOf(level))
      .flat(),
  ),
  ...fields,
});

/** Shows `lookup`, a GLSL expression over `image` and the pixel's centre `p`. */
export const lookupScene = (texture, lookup, { header = '', ...fields } = {}) => {
  const fragment = `${header}\n${highp(
    `uniform highp ${texture.faces ? 'samplerCube' : 'sampler2D'} image;`,
    `void main() { vec2 p = gl_FragCoord.xy; gl_FragColor = ${lookup}; }`,
  )}`;
  return sceneOf(fullScreen(fragment, { uniforms: { image: 'image' } }), {
    textures: { image: texture },
    ...fields,
  });
};

function wrap(coordinate, size, mode = 'REPEAT') {
  const whole = Math.floor(coordinate);
  if (mode === 'REPEAT') return coordinate - whole;
  const mirrored = whole % 2 === 0 ? coordinate - whole : 1 - (coordinate - whole);
  return clamp(mode === 'MIRRORED_REPEAT' ? mirrored : coordinate, 0.5 / size, 1 - 0.5 / size);
}

export function filtered(texture, level, filter, s, t) {
  const [width, height] = sizesOf(texture.width, texture.height)[level];
  const [u, v] = [width * wrap(s, width, texture.wrapS), height * wrap(t, height, texture.wrapT)];
  const texel = (i, j) => {
    const at = 4 * (((j + height) % height) * width + ((i + width) % width));
    return texture.levels[level].slice(at, at + 4);
  };
  if (filter === 'NEAREST') return texel(Math.floor(u), Math.floor(v));
  const [i, j] = [Math.floor(u - 0.5), Math.floor(v - 0.5)];
  const [alpha, beta] = [u - 0.5 - i, v - 0.5 - j];
  return weighted(
    [(1 - alpha) * (1 - beta), alpha * (1 - beta), (1 - alpha) * beta, alpha * beta],
    [texel(i, j), texel(i + 1, j), texel(i, j + 1), texel(i + 1, j + 1)],
  );
}

/** For a level of detail at which the texture is minified. */
export function minified(texture, lambda, s, t) {
  const [filter, , between] = texture.minFilter.split('_');
  const last = texture.levels.length - 1;
  const at = (level) => filtered(texture, Math.min(level, last), filter, s, t);
  if (!between) return at(0);
  if (between === 'NEAREST') return at(Math.ceil(lambda + 0.5) - 1);
  const level = Math.floor(lambda);
  return weighted([level + 1 - lambda, lambda - level], [at(level), at(level + 1)]);
}
