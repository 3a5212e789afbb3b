/** What each storage qualifier allows (GLSL 4.3), and invariance (GLSL 4.6). */
import { fail, quote, type Located } from '../failure.js';
import { LIMITS } from '../limits.js';
import type { Token } from '../preprocessor/scan.js';
import type { Storage, Type, Variable } from '../tree.js';
import { contentsOf, scalarOf, typeName, withoutArray } from '../types.js';
import { isConstant, Reads, type Checked } from './checked.js';
import type { Context } from './context.js';
import { checkAssignable } from './operators.js';
import type { VariableSymbol } from './scope.js';

const MAY_BE_INVARIANT = /^gl_(?:Position|PointSize|FragCoord|PointCoord|FragColor|FragData)$/;

function isInterface(storage: Storage): boolean {
  return storage === 'attribute' || storage === 'uniform' || storage === 'varying';
}

export function checkStorage(context: Context, at: Located, storage: Storage, type: Type): void {
  if (isInterface(storage) && !context.scopes.isGlobal)
    fail(at, `'${storage}' is not allowed inside a function`);
  if (storage === 'attribute' && context.stage !== 'vertex')
    fail(at, 'only a vertex shader has attributes');
  const element = storage === 'varying' ? withoutArray(type) : type;
  if ((storage === 'attribute' || storage === 'varying') && scalarOf(element) !== 'float') {
    fail(at, `'${storage}' takes float, vec and mat types, not ${typeName(type)}`);
  }
  if (contentsOf(type).hasSampler && storage !== 'uniform' && storage !== 'in') {
    fail(at, "a sampler must be a uniform or an 'in' parameter");
  }
}

/** Puts a variable in scope, which happens after its initialiser (GLSL 4.2.2). */
export function declareVariable(
  context: Context,
  name: Token,
  variable: Variable,
  initial?: Checked,
): VariableSymbol {
  const { storage, type } = variable;
  checkStorage(context, name, storage, type);
  checkInitialiser(name, variable, initial);
  context.declaredComponents += contentsOf(type).components;
  if (context.declaredComponents > LIMITS.shaderComponents) {
    fail(name, `the variables hold more than the limit of ${LIMITS.shaderComponents} numbers`);
  }
  const symbol: VariableSymbol = {
    kind: 'variable',
    variable,
    reads: readsOf(storage),
    readOnlyAs: readOnlyAs(context, storage),
  };
  if (storage === 'const') variable.value = symbol.value = initial;
  context.scopes.declare(name, symbol);
  if (isInterface(storage)) context.interface.push(variable);
  return symbol;
}

function checkInitialiser(at: Located, { name, storage, type }: Variable, initial?: Checked): void {
  if (!initial) {
    if (storage === 'const') fail(at, `the constant ${quote(name)} needs a value`);
    return;
  }
  if (isInterface(storage)) fail(at, `the ${storage} ${quote(name)} cannot have an initialiser`);
  checkAssignable(at, type, initial);
  if (storage === 'const' && !isConstant(initial))
    fail(at, `the value of ${quote(name)} is not a constant expression`);
  if (storage === 'global' && initial.reads > Reads.globals) {
    fail(at, `the global ${quote(name)} can start only from constants, uniforms and other globals`);
  }
}

function readsOf(storage: Storage): number {
  if (storage === 'const') return Reads.constants;
  return storage === 'uniform' || storage === 'global' ? Reads.globals : Reads.anything;
}

function readOnlyAs(context: Context, storage: Storage): string | undefined {
  if (storage === 'const') return 'a constant';
  if (storage === 'uniform') return 'a uniform';
  if (storage === 'attribute') return 'an attribute';
  return storage === 'varying' && context.stage === 'fragment'
    ? 'a varying in a fragment shader'
    : undefined;
}

export function makeInvariant(context: Context, name: Token): void {
  if (!context.scopes.isGlobal) fail(name, "'invariant' is not allowed inside a function");
  const symbol =
    context.scopes.find(name.text) ?? fail(name, `${quote(name.text)} is not declared`);
  const isVarying = symbol.kind === 'variable' && symbol.variable.storage === 'varying';
  if (!isVarying && !MAY_BE_INVARIANT.test(name.text))
    fail(name, `${quote(name.text)} cannot be invariant`);
  context.invariants.set(name.text, name.line);
}
