/** Random well-typed programs: functions, structs, arrays, loops and branches around expressions. */
import fc from 'fast-check';
import type { Draw } from '../../scene/scene.js';
import { COLORED } from './programs.js';
import {
  expression,
  FLOAT_TYPES,
  pick,
  type Context,
  type Name,
  type ValueType,
} from './random-expression.js';
import { among, fields, real, several, whole } from './values.js';

interface Scope extends Context {
  fresh: (prefix: string) => string;
  /** Statements that leave the enclosing loop, function or shader. */
  jumps: string[];
}

const indent = (lines: string[]): string[] => lines.map((line) => `  ${line}`);
const inner = (scope: Scope, extra: Partial<Scope> = {}): Scope => ({
  ...scope,
  names: [...scope.names],
  ...extra,
});

function declaration(scope: Scope): string[] {
  const type = pick<ValueType>(scope, [
    ...FLOAT_TYPES,
    ...FLOAT_TYPES,
    'int',
    'bool',
    'mat2',
    'mat3',
  ]);
  const qualifier = type !== 'bool' && scope.below(8) === 0 ? 'mediump ' : '';
  const text = scope.fresh('a');
  const line = `${qualifier}${type} ${text} = ${expression(scope, type, 2)};`;
  scope.names.push({ text, type, writable: true });
  return [line];
}

function aggregate(scope: Scope): string[] {
  const name = scope.fresh('s');
  const [first, second] = [expression(scope, 'vec2', 1), expression(scope, 'float', 1)];
  const add = (text: string, type: ValueType): number =>
    scope.names.push({ text, type, writable: true });
  if (scope.below(2) === 0) {
    add(`${name}.first`, 'vec2');
    add(`${name}.second`, 'float');
    return [`Pair ${name} = Pair(${first}, ${second});`];
  }
  add(`${name}[0]`, 'vec2');
  add(`${name}[1]`, 'vec2');
  return [
    `vec2 ${name}[2];`,
    `for (int i = 0; i < 2; i++) ${name}[i] = ${first} * float(i) + ${second};`,
  ];
}

function assignment(scope: Scope): string[] {
  const { text, type } = pick(
    scope,
    scope.names.filter((name) => name.writable),
  );
  if (type === 'bool') return [`${text} = ${expression(scope, type, 2)};`];
  if (type === 'int')
    return [pick(scope, [`${text}++;`, `--${text};`, `${text} += ${expression(scope, type, 1)};`])];
  const operator = pick(scope, ['=', '+=', '-=', '*=']);
  return type.startsWith('vec') && scope.below(2) === 0
    ? [`${text}.yx ${operator} ${expression(scope, 'vec2', 2)};`]
    : [`${text} ${operator} ${expression(scope, type, 2)};`];
}

/** One side effect inside an expression. With two, their order would be open. */
function effect(scope: Scope): string[] {
  const text = scope.fresh('a');
  const target = `result.${pick(scope, [...'xyzw'])}`;
  const value = pick(scope, [
    `${target}++`,
    `--${target}`,
    `float(${expression(scope, 'bool', 1)} ${pick(scope, ['&&', '||'])} (${target} += 0.5) > 0.5)`,
    `${expression(scope, 'bool', 1)} ? (${target} *= 0.5) : 0.25`,
  ]);
  scope.names.push({ text, type: 'float', writable: true });
  return [`float ${text} = ${value};`];
}

/** Folds a variable into the result, so that few statements are dead. */
function contribution(scope: Scope, { text, type }: Name): string {
  const spread: Partial<Record<ValueType, string>> = {
    vec2: `${text}.xyxy`,
    vec3: `${text}.xyzx`,
    vec4: text,
    mat3: `${text}[${scope.below(3)}].xyzy`,
  };
  return `result = result.yzwx * 0.75 + ${spread[type] ?? `vec4(${text})`} * 0.5;`;
}

function branch(scope: Scope, depth: number): string[] {
  const condition = expression(scope, 'bool', 2);
  if (scope.jumps.length > 0 && scope.below(3) === 0) {
    return [
      `if (${condition} && ${expression(scope, 'float', 0)} > 0.25) ${pick(scope, scope.jumps)}`,
    ];
  }
  const otherwise = scope.below(2) === 0 ? ['} else {', ...block(inner(scope), depth - 1)] : [];
  return [`if (${condition}) {`, ...block(inner(scope), depth - 1), ...otherwise, '}'];
}

function loop(scope: Scope, depth: number): string[] {
  const index = scope.fresh('i');
  const header = pick(scope, ['# = 0; # < 3; #++', '# = 2; # >= 0; #--', '# = 1; # <= 3; # += 2']);
  const body = inner(scope, { jumps: [...scope.jumps, 'break;', 'continue;'] });
  body.names.push({ text: index, type: 'int', writable: false });
  const jump = pick(scope, ['break;', 'continue;']);
  return [
    `for (int ${header.replaceAll('#', index)}) {`,
    ...indent([`result += weights[${index}];`, `if (${index} == n) ${jump}`]),
    ...block(body, depth - 1),
    '}',
  ];
}

function block(scope: Scope, depth: number): string[] {
  const inherited = scope.names.length;
  const simple = [declaration, declaration, assignment, assignment, aggregate, effect];
  const kinds = depth > 0 ? [...simple, branch, branch, loop] : simple;
  const length = 1 + depth + scope.below(2);
  const statements = Array.from({ length }, () => pick(scope, kinds)(scope, depth)).flat();
  const folds = scope.names.slice(inherited).map((name) => contribution(scope, name));
  return indent([...statements, ...folds]);
}

const readOnly = (text: string, type: ValueType): Name => ({ text, type, writable: false });
const RESULT: Name = { text: 'result', type: 'vec4', writable: true };
const UNIFORMS = [readOnly('u', 'vec4'), readOnly('m', 'mat3'), readOnly('n', 'int')];

/** Defines `shade(p)`, which gives a colour for a value. */
function functions(below: Context['below'], canDiscard: boolean): string[] {
  let count = 0;
  const scopeWith = (names: Name[], jumps: string[], calls: string[] = []): Scope => ({
    below,
    fresh: (prefix) => `${prefix}${count++}`,
    names: [...UNIFORMS, RESULT, ...names],
    forms: { vec4: ['texture2D(image, $vec2 * 0.5)'], float: calls },
    jumps,
  });
  const parameter: Name = { text: 'q', type: 'vec3', writable: true };
  const helper = scopeWith([parameter], ['return result.x;']);
  const procedure = scopeWith([parameter], [], ['helper($vec3)']);
  const shade = scopeWith(
    [readOnly('p', 'vec4'), readOnly('extra', 'vec2')],
    // Never unconditional, which would only find regressions/return-after-discard again.
    canDiscard ? ['{ if (n < 1000) discard; }'] : [],
    ['helper($vec3)'],
  );
  return [
    'uniform vec4 u;',
    'uniform mat3 m;',
    'uniform highp int n;',
    'uniform float weights[4];',
    'uniform highp sampler2D image;',
    'struct Pair { vec2 first; float second; };',
    'float helper(vec3 q) {',
    '  vec4 result = q.xyzx;',
    ...block(helper, 1),
    '  return dot(result, vec4(0.25));',
    '}',
    'void update(vec3 q, inout vec4 result, out vec2 extra) {',
    ...block(procedure, 0),
    `  extra = ${expression(procedure, 'vec2', 2)};`,
    '}',
    'vec4 shade(vec4 p) {',
    '  vec4 result = p;',
    '  vec2 extra;',
    '  update(p.wzy, result, extra);',
    ...block(shade, 2),
    '  return 0.5 + 0.25 * (result + 0.5 * extra.xyxy);',
    '}',
  ];
}

/** The result passes through a varying when it is computed in the vertex stage. */
export const randomPrograms: fc.Arbitrary<Pick<Draw, 'vertex' | 'fragment' | 'uniforms'>> = fc
  .tuple(
    among(['fragment', 'fragment', 'vertex']),
    fields({
      u: several(real(-1, 1), 4),
      m: several(real(-0.8, 0.8), 9),
      n: whole(-2, 3),
      weights: several(real(-0.3, 0.3), 4),
    }),
    fc.gen(),
  )
  .map(([stage, uniforms, generate]) => {
    const body = functions((count) => generate(fc.nat, count - 1), stage === 'fragment').join('\n');
    const source = COLORED[stage]
      .replace('void main', `${body}\nvoid main`)
      .replace(/= (v|value);/, '= shade($1);');
    return { ...COLORED, [stage]: source, uniforms: { ...uniforms, image: 'image' } };
  });
