/** Less state, and fewer and rounder uniforms. */
import type { Clear, Draw, Pass, State, UniformValue } from '../../../scene/scene.js';
import { all, at, by, dropAnyKeys, dropKeys, eachValue, without, type Edits } from './edits.js';
import { roundAll, roundEach, roundOne } from './numbers.js';

/** Rounds whatever numbers a value holds, and keeps its length and its type. */
function rounder<T>(value: T): (() => T)[] {
  if (typeof value === 'number') return roundOne(value) as (() => T)[];
  const isNumbers = Array.isArray(value) && value.every((item) => typeof item === 'number');
  return isNumbers ? (all(roundAll, roundEach)(value) as (() => T)[]) : [];
}

function rounderFields<T extends object>(holder: T): (() => T)[] {
  return eachValue(rounder)(holder as Record<string, unknown>) as (() => T)[];
}

/** The form that treats colour and alpha, or both faces, alike. */
function unseparated(state: State): State[] {
  const { blendFuncSeparate: factors, blendEquationSeparate: equations } = state;
  const faces = <T>(sides: { FRONT?: T; BACK?: T } = {}): T[] => Object.values(sides);
  return [
    ...(factors ? [0, 2] : []).map((start) => ({
      ...without(state, 'blendFuncSeparate'),
      blendFunc: factors?.slice(start, start + 2) as State['blendFunc'],
    })),
    ...(equations ?? []).map((blendEquation) => ({
      ...without(state, 'blendEquationSeparate'),
      blendEquation,
    })),
    ...faces(state.stencilFuncSeparate).map((stencilFunc) => ({
      ...without(state, 'stencilFuncSeparate'),
      stencilFunc,
    })),
    ...faces(state.stencilOpSeparate).map((stencilOp) => ({
      ...without(state, 'stencilOpSeparate'),
      stencilOp,
    })),
  ];
}

const wordsOf = (draw: Draw): Set<string> =>
  new Set(`${draw.vertex}\n${draw.fragment}`.match(/\w+/g));

function withoutUndeclaredUniforms(draw: Draw): Draw {
  const words = wordsOf(draw);
  const { uniforms = {} } = draw;
  const undeclared = Object.keys(uniforms).filter((name) => !words.has(name.split(/[.[]/)[0]));
  return undeclared.length > 0 ? { ...draw, uniforms: without(uniforms, ...undeclared) } : draw;
}

export const lessState: Edits<Draw> = all<Draw>(
  dropKeys('state', 'uniforms'),
  by(withoutUndeclaredUniforms),
  at(
    'state',
    all<State>(dropAnyKeys, (state) => unseparated(state).map((plain) => () => plain)),
  ),
);

export const fewerUniforms: Edits<Draw> = at('uniforms', dropAnyKeys);

const identity: Edits<UniformValue> = (value) => {
  if (
    !Array.isArray(value) ||
    (value.length !== 9 && value.length !== 16) ||
    typeof value[0] !== 'number'
  )
    return [];
  return [() => value.map((_, index) => Number(index % (Math.sqrt(value.length) + 1) === 0))];
};

export const rounderSettings: Edits<Draw> = all<Draw>(
  at('uniforms', eachValue(all<UniformValue>(identity, rounder))),
  at('state', rounderFields),
);

export const plainerClear: Edits<Pass> = all<Pass>(
  dropKeys('clear'),
  at('clear', all<Clear>(dropAnyKeys, rounderFields)),
);
