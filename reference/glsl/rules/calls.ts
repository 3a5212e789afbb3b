/** Finding the function that a call means (GLSL 6.1). Types must match exactly. */
import { fail, quote, type Located } from '../failure.js';
import type { Token } from '../preprocessor/scan.js';
import type { Type } from '../tree.js';
import { highestPrecision, isNumeric, typeName } from '../types.js';
import { builtinOverloads, findBuiltin, type BuiltinFunction } from './builtin-functions.js';
import { checked, Reads, type Checked } from './checked.js';
import { construct } from './constructors.js';
import type { Context } from './context.js';
import { checkWritable } from './operators.js';
import type { UserFunction } from './scope.js';

const MOST_OVERLOADS_SHOWN = 8;

export function call(context: Context, name: Token, args: Checked[]): Checked {
  const symbol = context.scopes.find(name.text);
  if (symbol?.kind === 'struct') return construct(name, symbol.type, args);
  if (symbol?.kind === 'variable')
    fail(name, `${quote(name.text)} is a variable here, not a function`);
  const own = symbol?.bySignature.get(context.signature(args));
  if (own) return callOwn(context, name, own, args);
  const builtin = findBuiltin(name.text, args);
  if (builtin) return callBuiltin(context, name, builtin, args);

  const overloads = [
    ...[...(symbol?.bySignature.values() ?? [])].map(({ definition }) =>
      typesOf(definition.parameters),
    ),
    ...builtinOverloads(name.text).map(({ parameters }) => parameters),
  ];
  if (overloads.length === 0)
    fail(name, `no function ${quote(name.text)} is declared before this call`);
  const known = overloads.slice(0, MOST_OVERLOADS_SHOWN).map(listOf).join(', ');
  fail(name, `${quote(name.text)} cannot take ${listOf(typesOf(args))}; it takes ${known}`);
}

const typesOf = (values: readonly { type: Type }[]): Type[] => values.map(({ type }) => type);
const listOf = (types: Type[]): string => `(${types.map(typeName).join(', ')})`;

function callOwn(context: Context, { line }: Token, own: UserFunction, args: Checked[]): Checked {
  const callee = own.definition;
  callee.parameters.forEach((parameter, index) => {
    if (parameter.storage !== 'in') checkWritable(context, args[index]);
  });
  context.currentFunction?.calls.set(own, line);
  const { returnType: type, returnPrecision: precision } = callee;
  return checked({ kind: 'call', type, line, precision, callee, args }, args, Reads.anything);
}

function callBuiltin(
  context: Context,
  token: Token,
  builtin: BuiltinFunction,
  args: Checked[],
): Checked {
  const { line, text: name } = token;
  const obstacle = obstacleTo(context, token, builtin);
  if (obstacle) fail(token, `${name}${listOf(builtin.parameters)} ${obstacle}`);
  const type = builtin.returnType;
  const isLookup = args[0].type.kind === 'sampler';
  const precision = isNumeric(type) ? highestPrecision(isLookup ? [args[0]] : args) : undefined;
  const reads = isLookup ? Reads.anything : Reads.constants;
  return checked({ kind: 'builtin', type, line, precision, name, args }, args, reads);
}

/** Why this shader cannot call the built-in here, if it cannot. */
export function obstacleTo(
  context: Context,
  at: Located,
  { stage, extension }: BuiltinFunction,
): string | undefined {
  if (stage && stage !== context.stage) return `is only for ${stage} shaders`;
  if (!extension || (context.enabledExtensions.get(extension) ?? Infinity) < at.line)
    return undefined;
  const webglName = extension.slice('GL_'.length);
  return `needs '#extension ${extension} : enable', and ${webglName} among the scene's extensions`;
}
