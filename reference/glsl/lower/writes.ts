/** Finds the variables that a piece of code may write, through its calls too. */
import type { Expression, FunctionDefinition, Statement, Variable } from '../tree.js';
import { DISCARDED } from './context.js';

export interface Effects {
  writes: Set<Variable>;
  returns: boolean;
  breaks: boolean;
}

/** A loop is lowered again for each call of its function, and each copy of a loop around it. */
const known = new WeakMap<Statement, Effects>();

export function effectsOf(code: Statement): Effects {
  if (!known.has(code)) known.set(code, findEffects(code));
  return known.get(code) as Effects;
}

function findEffects(code: Statement): Effects {
  const effects: Effects = { writes: new Set(), returns: false, breaks: false };
  const called = new Set<FunctionDefinition>();
  const pending = [{ item: code as Statement | Expression, inCall: false, inLoop: false }];

  function markWritten(target: Expression): void {
    while ('base' in target) target = target.base;
    if (target.kind === 'variable') effects.writes.add(target.variable);
  }

  for (const { item, inCall, inLoop } of pending) {
    if (item.kind === 'assign' || item.kind === 'increment') markWritten(item.target);
    else if (item.kind === 'discard') effects.writes.add(DISCARDED);
    else if (item.kind === 'return' && !inCall) effects.returns = true;
    else if (item.kind === 'break' && !inLoop) effects.breaks = true;
    else if (item.kind === 'call') {
      item.args.filter((_, i) => item.callee.parameters[i].storage !== 'in').forEach(markWritten);
      if (!called.has(item.callee))
        for (const inner of item.callee.body)
          pending.push({ item: inner, inCall: true, inLoop: true });
      called.add(item.callee);
    }
    for (const child of childrenOf(item))
      pending.push({ item: child, inCall, inLoop: inLoop || item.kind === 'for' });
  }
  return effects;
}

/** Statements and expressions are the only members of a tree node with both a kind and a line. */
function childrenOf(item: Statement | Expression): (Statement | Expression)[] {
  const members: unknown[] = Object.values(item).flat();
  return members.filter(
    (member): member is Statement | Expression =>
      typeof member === 'object' && member !== null && 'kind' in member && 'line' in member,
  );
}
