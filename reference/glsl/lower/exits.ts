/**
 * `break`, `continue` and `return`. The lanes that leave take a snapshot of the variables with
 * them. The code after runs as if none had left, and the snapshots are merged where they arrive.
 */
import type { Node } from '../../shader/ir.js';
import type { Context, Values } from './context.js';

export type ExitKind = 'break' | 'continue' | 'return';

interface Exit {
  when: Node;
  values: Values;
}

/** How a statement ends. Each lane takes at most one exit. */
export interface Outcome {
  fallsThrough: boolean;
  exits: Map<ExitKind, Exit>;
}

export function fallThrough(): Outcome {
  return { fallsThrough: true, exits: new Map() };
}

export function exit(context: Context, kind: ExitKind): Outcome {
  return {
    fallsThrough: false,
    exits: new Map([[kind, { when: context.b.one, values: context.snapshot() }]]),
  };
}

function anyExit({ b }: Context, { exits }: Outcome): Node {
  return [...exits.values()].reduce((any, { when }) => b.or(any, when), b.zero);
}

/** Runs `next` in the lanes that fall through `first`. */
export function andThen(context: Context, first: Outcome, next: () => Outcome): Outcome {
  if (!first.fallsThrough) return first;
  if (first.exits.size === 0) return next();
  const { b } = context;
  const outerActive = b.active;
  const stayed = b.not(anyExit(context, first));
  b.active = b.and(outerActive, stayed);
  const second = next();
  b.active = outerActive;

  const exits = new Map(first.exits);
  for (const [kind, later] of second.exits) {
    const earlier = first.exits.get(kind);
    const when = b.and(stayed, later.when);
    exits.set(
      kind,
      earlier
        ? {
            when: b.or(earlier.when, when),
            values: context.merge(earlier.when, earlier.values, later.values),
          }
        : { when, values: later.values },
    );
  }
  return { fallsThrough: second.fallsThrough, exits };
}

export function ifElse(
  context: Context,
  condition: Node,
  whenTrue: () => Outcome,
  whenFalse: () => Outcome,
): Outcome {
  const { b } = context;
  if (condition.op === 'const') return condition.immediate ? whenTrue() : whenFalse();
  const yes = context.branch(condition, whenTrue);
  const no = context.branch(b.not(condition), whenFalse);
  const join = (a: Values | undefined, c: Values | undefined): Values =>
    a && c ? context.merge(condition, a, c) : (a ?? c ?? context.values);

  const exits = new Map<ExitKind, Exit>();
  for (const kind of new Set([...yes.result.exits.keys(), ...no.result.exits.keys()])) {
    const [a, c] = [yes.result.exits.get(kind), no.result.exits.get(kind)];
    exits.set(kind, {
      when: b.select(condition, a?.when ?? b.zero, c?.when ?? b.zero),
      values: join(a?.values, c?.values),
    });
  }
  context.values = join(
    yes.result.fallsThrough ? yes.values : undefined,
    no.result.fallsThrough ? no.values : undefined,
  );
  return { fallsThrough: yes.result.fallsThrough || no.result.fallsThrough, exits };
}

/** Brings the lanes that left by `kind` back into the flow. */
export function arrive(context: Context, outcome: Outcome, kind: ExitKind): Outcome {
  const arriving = outcome.exits.get(kind);
  if (!arriving) return outcome;
  context.values = outcome.fallsThrough
    ? context.merge(arriving.when, arriving.values, context.values)
    : arriving.values;
  return {
    fallsThrough: true,
    exits: new Map([...outcome.exits].filter(([other]) => other !== kind)),
  };
}
