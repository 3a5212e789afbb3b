/**
 * Plots a GLSL function, run in either stage, over a 16×16 grid of exact arguments. Beside the
 * plain plot stand magnified ones, which show the digits that an 8-bit colour would hide.
 */
import { corners, quad, vertices } from '../../scene/builders/meshes.js';
import type { Precision } from '../../scene/capabilities.js';
import type { Stage } from '../../scene/errors.js';
import type { Draw } from '../../scene/scene.js';
import type { Drawing } from '../case.js';
import { picture } from './drawing.js';
import { times } from './family.js';
import { glsl, highp, literal } from './shaders.js';

export const STAGES: Stage[] = ['vertex', 'fragment'];
export const CELLS = 16;

export type Range = [low: number, high: number];

/** What each component of the arguments sweeps, and the results shown as 0 and 1. Default: 0 to 1. */
export type Domain = Partial<Record<'a' | 'b' | 'c' | 'to', Range>>;

export interface Plot extends Pick<Drawing, 'textures' | 'extensions'>, Pick<Draw, 'uniforms'> {
  /** Declarations that come before the function. */
  globals?: string;
  /** The body of `vec4 compute(vec4 a, vec4 b, vec4 c, int row)`. */
  body: string;
  /** Makes the arguments and the result ivec4. */
  integer?: boolean;
  /** The default precision in `globals` and `body`. */
  precision?: Precision;
  domain?: Domain;
  /** How much each further plot is magnified. */
  gains?: number[];
}

/** Multiples of 1/256. `a` and `b` are equal on the diagonals, and no two components move alike. */
const SWEEPS = glsl`
  vec4 p = vec4(cell, 15.0 - cell) * 0.00390625, q = p.yzwx;
  const vec4 major = vec4(16.0, 16.0, 13.0, 11.0), minor = 17.0 - major;
  vec4 a = p * major + q * minor, b = q * major + p * minor, c = p.zwxy * 7.0 + q * 10.0;`;

function evaluator({ globals = '', body, integer, precision = 'highp', domain }: Plot): string {
  const type = integer ? 'ivec4' : 'vec4';
  const args = (['a', 'b', 'c'] as const).map((name) => {
    if (!domain?.[name]) return integer ? 'ivec4(0)' : name;
    const [low, high] = domain[name];
    const value = `${literal(low)} + ${literal(high - low)} * ${name}`;
    return integer ? `ivec4(floor(${value}))` : value;
  });
  return glsl`
    precision ${precision} float;
    precision ${precision} int;
    ${globals}
    ${type} compute(${type} a, ${type} b, ${type} c, int row) {
      ${body}
    }
    precision highp float;
    precision highp int;
    vec4 evaluate(vec2 cell) {
      ${SWEEPS}
      ${type} result = compute(${args.join(', ')}, int(cell.y));
      return vec4(result);
    }`;
}

function display(result: string, [low, high]: Range = [0, 1]): string {
  return glsl`
    uniform float gain;
    void main() {
      vec4 shown = (${result} + ${literal(-low)}) / ${literal(high - low)};
      gl_FragColor = gain > 1.0 ? fract(shown * gain + 0.3) : shown;
    }`;
}

const PLACE = `gl_Position = vec4(pixel * ${2 / CELLS} - 1.0, 0.0, 1.0);`;

const PLOTTERS: Record<Stage, (plot: Plot) => Draw> = {
  // A point's fragment gets the outputs of its vertex without interpolation (ES 3.3).
  vertex: (plot) => ({
    vertex: glsl`
      ${evaluator(plot)}
      attribute vec2 cell;
      varying vec4 vResult;
      void main() {
        vec2 pixel = cell + 0.5;
        ${PLACE}
        gl_PointSize = 1.0;
        vResult = evaluate(cell);
      }`,
    fragment: highp`
      varying vec4 vResult;
      ${display('vResult', plot.domain?.to)}`,
    mode: 'POINTS',
    ...vertices({ cell: times(CELLS ** 2, (i) => [i % CELLS, Math.floor(i / CELLS)]) }),
  }),
  fragment: (plot) => ({
    vertex: glsl`
      attribute vec2 pixel;
      varying vec2 vPixel;
      void main() {
        ${PLACE}
        vPixel = pixel;
      }`,
    fragment: glsl`
      ${evaluator(plot)}
      varying vec2 vPixel;
      ${display('evaluate(floor(vPixel))', plot.domain?.to)}`,
    ...quad({ pixel: corners(0, 0, CELLS, CELLS) }),
  }),
};

export function chart(plot: Plot, stage: Stage): Drawing {
  const { gains = [], uniforms, textures, extensions } = plot;
  const draw = PLOTTERS[stage](plot);
  const draws = [1, ...gains].map<Draw>((gain, index) => ({
    ...draw,
    uniforms: { ...uniforms, gain },
    state: { viewport: [CELLS * index, 0, CELLS, CELLS] },
  }));
  return picture(draws, {
    width: CELLS * draws.length,
    height: CELLS,
    ...(textures && { textures }),
    ...(extensions && { extensions }),
  });
}

/** A body that shares the rows of the chart between alternatives, each an expression or a block. */
export function byRows(alternatives: string[]): string {
  const lines = alternatives.map((text, index) => {
    const statement = text.includes('return ') ? `{ ${text} }` : `return ${text};`;
    const end = Math.round((CELLS * (index + 1)) / alternatives.length);
    return end === CELLS ? statement : `if (row < ${end}) ${statement}`;
  });
  return lines.join('\n');
}
