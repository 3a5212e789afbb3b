/** Tables of GLSL, turned into a case for each stage and precision. */
import type { Precision } from '../../scene/capabilities.js';
import { byRows, chart, type Domain, type Plot, STAGES } from './chart.js';
import { each, eachPair, type Entry, slug } from './family.js';
import { PRECISIONS } from './shaders.js';

/** The forms of one operation, and its domain at lowp, mediump and highp; the last one repeats. */
export type Formula = [forms: string[], ...domains: Domain[]];

/** As far as each precision can be magnified before its own rounding fills the plot. */
const GAINS: Record<Precision, number[]> = { lowp: [], mediump: [8], highp: [32, 1024] };

/** An expression on other components of `a`, `b` and `c`. */
export function swizzled(expression: string, components: string): string {
  return expression.replace(/\b[abc]\b(?!\.)/g, `$&.${components}`);
}

/** A component-wise expression at all four sizes, and then other overloads. */
export function allSizes(expression: string, ...others: string[]): string[] {
  const split = (...parts: string[]): string =>
    `vec4(${parts.map((part) => swizzled(expression, part)).join(', ')})`;
  return [expression, split('x', 'yzw'), split('xy', 'zw'), ...others];
}

export function atEachPrecision(
  table: Record<string, Formula>,
  { integer = false, highpGains = GAINS.highp } = {},
): Entry[] {
  return each(table, (name, [forms, ...domains]) =>
    eachPair(PRECISIONS, STAGES, (precision, stage) => {
      const domain = domains[PRECISIONS.indexOf(precision)] ?? domains.at(-1);
      const [low, high] = domain.a ?? [0, 1];
      // Booleans have no scale, and nothing to magnify. Integers are exact at any precision.
      const scaled = integer || precision === 'highp' ? highpGains : GAINS[precision];
      const gains = domain.to ? scaled : [];
      const plot = { body: byRows(forms), integer, precision, domain, gains };
      return {
        id: slug(name, precision, stage),
        proves: `In a ${stage} shader, "${forms[0]}" and its other forms are right at ${precision}, for a from ${low} to ${high}.`,
        drawing: () => chart(plot, stage),
      };
    }),
  );
}

/** A piece of the language, written as a function of `a`, `b` and `c`. */
export type Snippet = Plot & Pick<Entry, 'proves' | 'spec'>;

export function inBothStages(table: Record<string, Snippet>): Entry[] {
  return each(table, (name, { proves, spec, ...plot }) =>
    STAGES.map((stage) => ({
      id: `${name}-${stage}`,
      proves: `${proves.slice(0, -1)}, in a ${stage} shader.`,
      ...(spec && { spec }),
      drawing: () => chart(plot, stage),
    })),
  );
}
