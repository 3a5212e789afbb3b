/** Constructors (GLSL 5.4). */
import { fail, quote, type Located } from '../failure.js';
import type { Field, Type } from '../tree.js';
import { contentsOf, highestPrecision, isNumeric, scalarOf, typeName } from '../types.js';
import { checked, type Checked } from './checked.js';
import { isPlainValue } from './operators.js';

export function construct(at: Located, type: Type, args: Checked[]): Checked {
  const problem =
    type.kind === 'struct' ? structProblem(type.fields, args) : basicProblem(type, args);
  if (problem) fail(at, `cannot construct ${typeName(type)}: ${problem}`);
  const precision = isNumeric(type) ? highestPrecision(args) : undefined;
  return checked({ kind: 'construct', type, line: at.line, precision, args }, args);
}

function structProblem(fields: Field[], args: Checked[]): string | undefined {
  if (fields.length !== args.length) return `it has ${fields.length} field(s), not ${args.length}`;
  for (const [index, { name, type }] of fields.entries()) {
    if (!isPlainValue(type)) return `${quote(name)} is or holds an array or a sampler`;
    const given = args[index].type;
    if (given !== type) return `${quote(name)} is ${typeName(type)}, not ${typeName(given)}`;
  }
  return undefined;
}

function basicProblem(type: Type, args: Checked[]): string | undefined {
  if (!scalarOf(type)) return 'it has no constructor';
  const wanted = contentsOf(type).components;
  let given = 0;
  for (const argument of args) {
    if (!scalarOf(argument.type)) return `${typeName(argument.type)} cannot be an argument`;
    if (given >= wanted) return 'there are too many arguments';
    if (type.kind === 'matrix' && argument.type.kind === 'matrix') {
      return args.length > 1 ? 'a matrix must be the only argument' : undefined;
    }
    given += contentsOf(argument.type).components;
  }
  return given === 1 || given >= wanted
    ? undefined
    : `it needs ${wanted} component(s), not ${given}`;
}
