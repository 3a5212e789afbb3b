/** The kinds of shader edit that many faults share. Formulas are those of `Printer.helper`. */
import type { Expression, Type, Variable } from '../../../reference/glsl/tree.js';
import { FLOAT, scalarOf, vectorOf, withoutArray } from '../../../reference/glsl/types.js';
import { type Rewrite, type Site, viewportOf } from '../fault.js';
import { amount } from './dial.js';
import type { Edit, Operand, Printer } from './printer.js';
import { onShaders } from './rewrite.js';

export const VEC2 = vectorOf('float', 2);
export const VEC4 = vectorOf('float', 4);

/** Rounds to 11 significant bits, as a 16-bit float does, but with no overflow. */
export const TO_HALF_FLOAT =
  'T unit = exp2(floor(log2(max(abs(a), 6.1e-5))) - 10.0); return floor(a / unit + 0.5) * unit;';

/** A float or a vector of them: what the built-in functions take. */
export function isGenType(type: Type): boolean {
  return scalarOf(type) === 'float' && type.kind !== 'matrix';
}

export function isVariable(node: Expression, name: string): boolean {
  return node.kind === 'variable' && node.variable.name === name;
}

export function inBothStages(edit: Edit): Rewrite {
  return onShaders({ vertex: edit, fragment: edit });
}

/** Formulas in place of built-in functions. A key is a name, or `name/N` for N arguments. */
export function wrongBuiltins(formulas: Record<string, string>): Rewrite {
  return inBothStages({
    expression: (node, out) => {
      if (node.kind !== 'builtin') return undefined;
      const formula = formulas[`${node.name}/${node.args.length}`] ?? formulas[node.name];
      return formula && out.helper(node.type, formula, ...node.args.map((arg) => out.operand(arg)));
    },
  });
}

/** A formula of a built-in input of fragment shaders, in its place. `b` is the target's size. */
export function wrongInput(name: string, formula: string): Rewrite {
  const targetSize = (out: Printer): Operand =>
    out.uniform(VEC2, 'Target', ({ width, height }) => [width, height]);
  return onShaders({
    fragment: {
      expression: (node, out) =>
        isVariable(node, name) &&
        out.helper(node.type, formula, { type: node.type, text: name }, targetSize(out)),
    },
  });
}

/** A formula of `gl_Position`, in its place. `b` is a pixel's size in NDC; `c` is the amount. */
export function wrongPosition(formula: string, where?: (site: Site) => unknown): Rewrite {
  const after = (out: Printer): string => {
    const pixel = out.uniform(VEC2, 'Pixel', (site) =>
      viewportOf(site)
        .slice(2)
        .map((side) => 2 / Math.max(1, side)),
    );
    return `gl_Position = ${out.helper(VEC4, formula, { type: VEC4, text: 'gl_Position' }, pixel, amount(out))};`;
  };
  return onShaders({ vertex: { after } }, where);
}

export function wrongPointSize(formula: string): Rewrite {
  const after = (out: Printer): string =>
    `gl_PointSize = ${out.helper(FLOAT, formula, { type: FLOAT, text: 'gl_PointSize' })};`;
  return onShaders({ vertex: { after } }, ({ draw }) => draw.mode === 'POINTS');
}

/** A formula of `gl_FragColor`, in its place. `b` is the amount. */
export function wrongColor(formula: string, where?: (site: Site) => unknown): Rewrite {
  const after = (out: Printer): string =>
    `gl_FragColor = ${out.helper(VEC4, formula, { type: VEC4, text: 'gl_FragColor' }, amount(out))};`;
  return onShaders({ fragment: { after } }, where);
}

/** A varying, or each element of one that is an array. */
export function elementsOf({ name, type }: Variable): Operand[] {
  if (type.kind !== 'array') return [{ type, text: name }];
  return Array.from({ length: type.length }, (_, index) => ({
    type: withoutArray(type),
    text: `${name}[${index}]`,
  }));
}

/** Whether this is a whole varying, or a whole element of one that is an array. */
export function isVarying(node: Expression): boolean {
  const root = node.kind === 'index' && node.base.type.kind === 'array' ? node.base : node;
  return (
    root.kind === 'variable' && root.variable.storage === 'varying' && node.type.kind !== 'array'
  );
}
