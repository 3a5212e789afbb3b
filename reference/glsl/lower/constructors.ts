/** Constructors and conversions (GLSL 5.4). */
import type { Builder } from '../../shader/builder.js';
import type { Expression, Scalar, Type } from '../tree.js';
import { scalarOf } from '../types.js';
import type { Vector } from './arithmetic.js';
import { formatOf, formatsOf, scalarCount } from './layout.js';

function convert(b: Builder, source: Expression, value: Vector, to: Scalar | undefined): Vector {
  const from = scalarOf(source.type);
  const format = formatOf(source.type, source.precision);
  if (to === 'bool' && from !== 'bool')
    return value.map((x) => b.not(b.op('equal', format, x, b.zero)));
  if (to === 'int' && from === 'float') return value.map((x) => b.op('trunc', format, x));
  return value;
}

export function construct(b: Builder, type: Type, args: Expression[], values: Vector[]): Vector {
  if (type.kind === 'struct') {
    const formats = formatsOf(type);
    return values.flat().map((value, i) => b.narrow(value, formats[i]));
  }
  const scalars = values.flatMap((value, i) => convert(b, args[i], value, scalarOf(type)));
  const count = scalarCount(type);
  if (type.kind !== 'matrix')
    return scalars.length === 1
      ? Array<Vector[0]>(count).fill(scalars[0])
      : scalars.slice(0, count);

  const source = args[0].type;
  if (source.kind !== 'matrix' && scalars.length > 1) return scalars.slice(0, count);
  const copied = source.kind === 'matrix' ? source.size : 0;
  const diagonal = source.kind === 'matrix' ? b.one : scalars[0];
  return Array.from({ length: count }, (_, i) => {
    const [column, row] = [Math.floor(i / type.size), i % type.size];
    if (column < copied && row < copied) return scalars[column * copied + row];
    return column === row ? diagonal : b.zero;
  });
}
