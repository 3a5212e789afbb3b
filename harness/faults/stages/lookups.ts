/** Faults of texture lookups (ES 3.7.7, GLSL 8.7), played by rewriting the calls. */
import type { Expression } from '../../../reference/glsl/tree.js';
import { FLOAT, typeName } from '../../../reference/glsl/types.js';
import { textureSettings } from '../../../scene/defaults.js';
import { type Rewrite, type Site, stageFaults, texturesOf } from '../fault.js';
import { alongAxes, amount, type Dial, setTo } from '../shader/dial.js';
import { VEC2, VEC4 } from '../shader/edits.js';
import { type Edit, type Operand, type Printer } from '../shader/printer.js';
import { onShaders } from '../shader/rewrite.js';

interface Lookup {
  name: string;
  sampler: Expression;
  coordinate: Operand;
  /** A bias, a level or two gradients. */
  rest: string[];
}

function editLookups(
  names: RegExp,
  change: (lookup: Lookup, out: Printer) => string | false | undefined,
): Edit {
  return {
    expression: (node, out) => {
      if (node.kind !== 'builtin' || !names.test(node.name)) return undefined;
      const [sampler, coordinate, ...rest] = node.args;
      const lookup = { name: node.name, sampler, coordinate: out.operand(coordinate) };
      return change({ ...lookup, rest: rest.map((each) => out.text(each)) }, out);
    },
  };
}

function onLookups(
  names: RegExp,
  change: Parameters<typeof editLookups>[1],
  where?: (site: Site) => unknown,
): Rewrite {
  const edit = editLookups(names, change);
  return onShaders({ vertex: edit, fragment: edit }, where);
}

function call({ name, sampler, coordinate, rest }: Lookup, out: Printer): string {
  return `${name}(${[out.constant(sampler), coordinate.text, ...rest].join(', ')})`;
}

/** The size of level 0. A sampler that is not itself a uniform gets the draw's first texture's. */
function sizeOf({ sampler }: Lookup, out: Printer): Operand {
  const isUniform = sampler.kind === 'variable' && sampler.variable.storage === 'uniform';
  const name = isUniform ? sampler.variable.name : '';
  return out.uniform(VEC2, `Size${name}`, (site) => {
    const texture = site.scene.textures?.[String(site.draw.uniforms?.[name])];
    const { width, height } = texture ?? texturesOf(site).at(0) ?? { width: 1, height: 1 };
    return [width, height];
  });
}

/** `s` and `t` of a 2D lookup, after any division. */
function planeCoordinate({ coordinate }: Lookup, out: Printer): Operand {
  const q = { vec3: 'z', vec4: 'w' }[typeName(coordinate.type)];
  return q ? { type: VEC2, text: out.helper(VEC2, `a.xy / a.${q}`, coordinate) } : coordinate;
}

/** A formula of `s` and `t` in their place. `b` is the texture's size; `c` is the amount. */
function wrongCoordinate(formula: string, where?: (site: Site) => unknown): Rewrite {
  return onLookups(
    /^texture2D/,
    (lookup, out) => {
      const operands = [planeCoordinate(lookup, out), sizeOf(lookup, out), amount(out)];
      const text = out.helper(VEC2, formula, ...operands);
      const name = lookup.name.replace('Proj', '');
      return call({ ...lookup, name, coordinate: { type: VEC2, text } }, out);
    },
    where,
  );
}

/** A formula of the whole coordinate in its place, by the coordinate's type. */
function wrongVector(names: RegExp, formulas: Record<string, string>): Rewrite {
  return onLookups(names, (lookup, out) => {
    const { type } = lookup.coordinate;
    const formula = formulas[typeName(type)];
    const text = formula && out.helper(type, formula, lookup.coordinate);
    return text && call({ ...lookup, coordinate: { type, text } }, out);
  });
}

const WITH_IMPLICIT_LEVEL = /^texture(?:2D|2DProj|Cube)$/;

const dependsOnLevel = (site: Site): boolean =>
  texturesOf(site)
    .map(textureSettings)
    .some(({ minFilter, magFilter }) => minFilter !== magFilter);

export const LEVEL_BIAS: Dial = {
  name: 'mip-level-bias',
  axes: 1,
  steps: [1, 0.5, 0.25, 0.125],
  describe: ([levels]) => `a mip level ${Math.abs(levels)} too ${levels < 0 ? 'low' : 'high'}`,
  rewrite: onShaders(
    {
      fragment: editLookups(WITH_IMPLICIT_LEVEL, (lookup, out) =>
        call({ ...lookup, rest: [[...lookup.rest, `${amount(out).text}.x`].join(' + ')] }, out),
      ),
    },
    dependsOnLevel,
  ),
};

/** A formula for the level of detail. `x` and `y` are the texels a pixel spans; `level` is right. */
function wrongLevel(formula: string): Rewrite {
  const correction = `
    vec2 x = dFdx(a) * b, y = dFdy(a) * b;
    float level = 0.5 * log2(max(max(dot(x, x), dot(y, y)), 1e-12)) + c;
    return c + (${formula}) - level;`;
  const fragment = editLookups(/^texture2D(?:Proj)?$/, (lookup, out) => {
    const bias = { type: FLOAT, text: lookup.rest.at(0) ?? '0.0' };
    const operands = [planeCoordinate(lookup, out), sizeOf(lookup, out), bias];
    return call({ ...lookup, rest: [out.helper(FLOAT, correction, ...operands)] }, out);
  });
  return onShaders({ fragment }, dependsOnLevel);
}

export const TEXEL_OFFSET: Dial = {
  name: 'texel-offset',
  axes: 2,
  steps: [0.5, 0.25, 0.125],
  describe: (texels) => `an offset of ${alongAxes(texels, 'texel', 'st')}`,
  rewrite: wrongCoordinate('a + c / b'),
};

/** The fourth lookup of each invocation gives the result of the third. */
const droppedSample = onShaders({
  fragment: editLookups(/^texture/, (lookup, out) => {
    const count = out.add((name) => `mediump int ${name} = 0;`);
    const last = out.add((name) => `highp vec4 ${name} = vec4(0.0);`);
    const formula = `if (++${count} != 4) ${last} = a; return ${last};`;
    return out.helper(VEC4, formula, { type: VEC4, text: call(lookup, out) });
  }),
});

export const lookupFaults = stageFaults('texture lookup', {
  'half-texel-offset': setTo(TEXEL_OFFSET, [0.5, 0.5]),
  'eighth-texel-offset': setTo(TEXEL_OFFSET, [-0.125, -0.125]),
  'coarse-filter-weights': [
    'bilinear weights of 3 bits',
    wrongCoordinate('floor(a * b * 8.0 + 0.5) / (b * 8.0)', (site) =>
      texturesOf(site).every(
        ({ minFilter, magFilter = 'LINEAR' }) => minFilter === magFilter && minFilter === 'LINEAR',
      ),
    ),
  ],
  'dropped-sample': ['a dropped sample: the fourth lookup repeats the third', droppedSample],
  'proj-ignores-q': [
    'texture2DProj ignoring q',
    wrongVector(/Proj/, { vec3: 'vec3(a.xy, 1.0)', vec4: 'vec4(a.xyz, 1.0)' }),
  ],
  'proj-divides-by-r': [
    'texture2DProj dividing a vec4 by its third component',
    wrongVector(/Proj/, { vec4: 'a.xyzz' }),
  ],
  'proj-loses-sign-of-q': [
    'texture2DProj dividing by the magnitude of q',
    wrongVector(/Proj/, { vec3: 'vec3(a.xy, abs(a.z))', vec4: 'vec4(a.xyz, abs(a.w))' }),
  ],
  'cube-face-mirrored': [
    'a cube map whose −Y face is upside down',
    wrongVector(/Cube/, { vec3: '-a.y > max(abs(a.x), abs(a.z)) ? vec3(a.xy, -a.z) : a' }),
  ],
  'mip-level-quarter-high': setTo(LEVEL_BIAS, [0.25, 0]),
  'mip-level-quarter-low': setTo(LEVEL_BIAS, [-0.25, 0]),
  'mip-level-from-x-only': [
    'a mip level from the x derivatives alone',
    wrongLevel('0.5 * log2(max(dot(x, x), 1e-12)) + c'),
  ],
  'mip-level-from-width-only': [
    'a mip level that scales t by the width of the texture',
    wrongLevel('log2(max(max(length(x * b.x / b), length(y * b.x / b)), 1e-6)) + c'),
  ],
  brilinear: [
    '"brilinear" filtering, which blends levels only near the half-way point',
    // 0.5 would be symmetrical, but drivers that do this also take log2 a little too low.
    wrongLevel(
      'level <= 0.0 ? level : floor(level) + clamp(2.0 * fract(level) - 0.56, 0.001, 1.0)',
    ),
  ],
  'bias-ignored': [
    'an ignored bias argument',
    onLookups(
      WITH_IMPLICIT_LEVEL,
      (lookup, out) => lookup.rest.length > 0 && call({ ...lookup, rest: [] }, out),
    ),
  ],
  'explicit-level-truncated': [
    'an explicit level of detail rounded down',
    onLookups(/Lod/, (lookup, out) => {
      const level = out.helper(FLOAT, 'floor(a)', { type: FLOAT, text: lookup.rest[0] });
      return call({ ...lookup, rest: [level] }, out);
    }),
  ],
  'second-gradient-ignored': [
    'explicit gradients of which only the first counts',
    onLookups(/Grad/, (lookup, out) =>
      call({ ...lookup, rest: [lookup.rest[0], `(${lookup.rest[1]} * 0.0)`] }, out),
    ),
  ],
});
