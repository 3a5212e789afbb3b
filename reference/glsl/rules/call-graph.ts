/** Every function that is called has a body, and none calls itself (GLSL 6.1). */
import { fail, quote } from '../failure.js';
import { LIMITS } from '../limits.js';
import type { UserFunction } from './scope.js';

export function checkCallGraph(functions: readonly UserFunction[]): void {
  const depths = new Map<UserFunction, number>();
  const path = new Set<UserFunction>();

  /** The levels in a function and in the deepest chain of calls from it. */
  function depthOf(caller: UserFunction, above: number): number {
    let depth = depths.get(caller);
    if (depth === undefined && above <= LIMITS.callNesting) {
      path.add(caller);
      let below = 0;
      for (const [callee, line] of caller.calls) {
        const name = quote(callee.definition.name);
        if (!callee.hasBody) fail({ line }, `the function ${name} is called but has no body`);
        if (path.has(callee))
          fail({ line }, `this call of ${name} is recursive, which GLSL forbids`);
        below = Math.max(below, depthOf(callee, above + caller.depth));
      }
      path.delete(caller);
      depths.set(caller, (depth = caller.depth + below));
    }
    if (depth === undefined || depth > LIMITS.callNesting) {
      fail(
        caller.definition,
        `calls and the code in them nest deeper than the limit of ${LIMITS.callNesting} levels`,
      );
    }
    return depth;
  }

  for (const each of functions) depthOf(each, 0);
}
