import { attribute as rows } from '../../scene/builders/meshes.js';
import { scatter } from '../../scene/builders/scatter.js';
import type { AttributeType } from '../../scene/enums.js';
import type { Attribute, Draw } from '../../scene/scene.js';
import { picture, tile } from '../kit/drawing.js';
import { each, family, slug, times } from '../kit/family.js';
import { COLORED, glsl } from '../kit/shaders.js';
import { patches } from '../kit/shapes.js';

const RANGES: Record<AttributeType, [low: number, high: number]> = {
  BYTE: [-128, 127],
  UNSIGNED_BYTE: [0, 255],
  SHORT: [-32768, 32767],
  UNSIGNED_SHORT: [0, 65535],
  FLOAT: [-300, 500],
};
const PATCHES = 16;

/** One value for each patch: the edges of the type's range, then scattered ones. */
function values(type: AttributeType, size: number, seed = 0): Attribute {
  const [low, high] = RANGES[type];
  const edges = [low, high, 0, 1, low + 1, high - 1, (high + 1) >> 1, high >> 1];
  const value = (patch: number, component: number): number => {
    if (patch < edges.length) return edges[(patch + 3 * component + seed) % edges.length];
    const anywhere = low + (high - low) * scatter(seed, patch, component);
    return Math.round(type === 'FLOAT' ? 16 * anywhere : anywhere) / (type === 'FLOAT' ? 16 : 1);
  };
  return {
    ...rows(times(4 * PATCHES, (vertex) => times(size, (i) => value(vertex >> 2, i)))),
    type,
  };
}

/** Patches in the colour `low + value * scale`, folded into [0, 1] if it is magnified. */
function showing(
  declarations: string,
  value: string,
  attributes: Draw['attributes'],
  [low, high]: number[],
  gain = 0,
): Draw {
  const grid = patches(times(PATCHES, (i) => tile(i, 4)));
  return {
    ...grid,
    vertex: glsl`
      uniform float low, scale, gain;
      attribute vec4 position;
      ${declarations}
      varying vec4 vColor;
      void main() {
        gl_Position = position;
        vColor = (${value} - low) * scale;
        if (gain > 0.0) vColor = fract(vColor * gain + 0.3);
      }`,
    fragment: COLORED.fragment,
    attributes: { position: grid.attributes.position, ...attributes },
    uniforms: { low, scale: 1 / (high - low), gain },
  };
}

const one = (value: Attribute, range: number[], gain?: number): Draw =>
  showing('attribute vec4 value;', 'value', { value }, range, gain);

function quarters(draws: Draw[]): Draw[] {
  return draws.map((draw, index) => ({ ...draw, state: { viewport: tile(index, 2) } }));
}

export const attribute = family('attribute', 'ES 2.8', [
  each(RANGES, (name, range) => {
    const type = name as AttributeType;
    const bytes = type === 'FLOAT' ? 4 : type.includes('SHORT') ? 2 : 1;
    const unit = [Math.sign(range[0]), 1];
    return [
      {
        id: slug(type),
        proves: `${type} values convert directly, from one end of their range to the other.`,
        drawing: () =>
          picture(quarters([0, 7, 61, 251].map((gain) => one(values(type, 4), range, gain)))),
      },
      {
        id: slug(type, 'normalized'),
        proves: `The normalized flag ${type === 'FLOAT' ? 'does nothing to FLOAT values' : `maps ${type} values to ${unit.join(' … ')}`}.`,
        spec: 'ES 2.1.2',
        drawing: () => {
          const value = { ...values(type, 4), normalized: true };
          const gains = [0, 3, 7, bytes > 1 ? 251 : 13];
          return picture(
            quarters(gains.map((gain) => one(value, type === 'FLOAT' ? range : unit, gain))),
          );
        },
      },
      {
        id: slug(type, 'sizes'),
        proves: `${type} arrays of 1, 2 and 3 components are completed from (0, 0, 0, 1).`,
        drawing: () =>
          picture(
            quarters(
              [1, 2, 3].map((size) => {
                const value = { ...values(type, size), normalized: true };
                return type === 'FLOAT'
                  ? one({ ...value, data: value.data.map((x) => x / 512) }, [-1, 1.5])
                  : one(value, [-1, 1.5]);
              }),
            ),
          ),
      },
      {
        id: slug(type, 'layouts'),
        proves: `${type} values are found at offsets and strides that are aligned to the type alone.`,
        spec: 'ES 2.9.1',
        drawing: () => {
          const layouts = [
            [1, 4],
            [3, 5],
            [0, 7],
            [61, Math.floor(255 / bytes)],
          ];
          return picture(
            quarters(
              layouts.map(([offset, stride], seed) =>
                one(
                  { ...values(type, 4, seed), offset: offset * bytes, stride: stride * bytes },
                  range,
                ),
              ),
            ),
          );
        },
      },
    ];
  }),
  {
    id: 'constant',
    proves: 'With no array, every vertex gets the current value, completed from (0, 0, 0, 1).',
    spec: 'ES 2.7',
    drawing: () =>
      picture(
        quarters(
          times(4, (i) =>
            one(
              { size: i + 1, data: [0.9, 0.6, -0.3, 0.4].slice(0, i + 1), constant: true },
              [-0.5, 1.2],
            ),
          ),
        ),
      ),
  },
  [2, 3, 4].map((n) => ({
    id: `mat${n}`,
    proves: `A mat${n} attribute takes its columns from ${n} consecutive slots.`,
    spec: 'ES 2.10.4',
    drawing: () =>
      picture(
        showing(
          `attribute mat${n} m;`,
          'mat4(m) * vec4(0.45, 0.3, 0.15, 0.1)',
          { m: values('FLOAT', n * n) },
          RANGES.FLOAT,
        ),
      ),
  })),
  {
    id: 'all-eight-slots',
    proves: 'Eight attributes of mixed types and sizes are fetched at once.',
    spec: 'ES 2.7',
    drawing: () => {
      const types = ['UNSIGNED_BYTE', 'UNSIGNED_SHORT'] as const;
      const arrays = times(7, (i) => [
        `a${i}`,
        { ...values(types[i % 2], 1 + (i % 3), i), normalized: true },
      ]);
      const declarations =
        'attribute float a0, a3, a6;\nattribute vec2 a1, a4;\nattribute vec3 a2, a5;';
      const value = 'vec4(a2, a0) + vec4(a1, a4) + vec4(a3, a5) + vec4(a6)';
      return picture(showing(declarations, value, Object.fromEntries(arrays), [0, 4]));
    },
  },
]);
