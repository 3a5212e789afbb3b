/** Random nests of branches, loops, exits and calls, which mean the same in GLSL and JavaScript. */
import { expect } from 'chai';
import fc from 'fast-check';
import { evaluate, STAGES } from './evaluate.js';

const { CONTROL_FLOW_RUNS = 40, CONTROL_FLOW_SEED = 1 } = process.env;

const variable = fc.constantFrom('a', 'b', 'shared');
const small = fc.integer({ min: 0, max: 9 }).map((n) => `${n}.0`);
const joined = (parts, write) => fc.tuple(...parts).map((values) => write(...values));

function block(scope, depth) {
  const { loops, canCall, canDiscard } = scope;
  const indices = Array.from({ length: loops }, (_, level) => `float(i${level})`);
  const value = fc.oneof(variable, small, fc.constantFrom('x', ...indices));
  const call = joined([value], (argument) => `g(${argument})`);
  const operand = canCall ? fc.oneof({ arbitrary: value, weight: 5 }, call) : value;
  const comparison = joined(
    [value, fc.constantFrom('<', '>=', '==', '!='), operand],
    (left, operator, right) => `${left} ${operator} ${right}`,
  );
  const condition = fc.oneof(
    comparison,
    joined([comparison, fc.constantFrom('&&', '||'), comparison], (...parts) => parts.join(' ')),
  );
  const assignment = joined(
    [variable, value, operand],
    (target, p, q) => `${target} = mod(3.0 * ${p} + ${q} + 1.0, 11.0);`,
  );
  const exit = fc.oneof(
    value.map((result) => `return ${result};`),
    fc.constantFrom(
      ...(loops > 0 ? ['break;', 'continue;'] : ['return a;']),
      ...(canDiscard ? ['if (x == 3.0) discard;'] : []),
    ),
  );
  const choices = [assignment, assignment, joined([condition, exit], (c, e) => `if (${c}) ${e}`)];
  if (depth > 0) {
    const inner = block(scope, depth - 1);
    const ending = fc.oneof(fc.constant(''), fc.constant(''), exit);
    const index = `i${loops}`;
    choices.push(
      joined(
        [condition, inner, ending, inner, ending],
        (c, yes, yesEnd, no, noEnd) => `if (${c}) { ${yes} ${yesEnd} } else { ${no} ${noEnd} }`,
      ),
      joined(
        [
          fc.constantFrom(0, 2, 3, 17),
          fc.constantFrom('int', 'float'),
          block({ ...scope, loops: loops + 1 }, depth - 1),
        ],
        (turns, type, body) =>
          `for (${type} ${index} = ${type}(0); ${index} < ${type}(${turns}); ${index}++) { ${body} }`,
      ),
    );
  }
  return fc.array(fc.oneof(...choices), { minLength: 1, maxLength: 3 }).map((s) => s.join('\n'));
}

const program = (canDiscard) =>
  joined(
    [
      block({ loops: 0, canCall: false, canDiscard }, 1),
      block({ loops: 0, canCall: true, canDiscard }, 3),
    ],
    (inner, outer) => `
      float shared = 2.0; float x = 0.0;
      float g(float a) { float b = 1.0; ${inner} return b; }
      float h(float a) { float b = 5.0; ${outer} return a + 11.0 * b; }
      float f(float column) { x = column; return h(x) * 11.0 + shared; }`,
  );

function runAsJavaScript(code, column) {
  const script = code
    .replace(/float (\w+)\(float /g, 'function $1(')
    .replace(/\b(?:float|int) /g, 'let ')
    .replace(/\b(?:float|int)\(/g, '(')
    .replaceAll('discard', 'dropped = true');
  const mod = (a, b) => a % b;
  const body = `let dropped; ${script}; const result = f(${column}); return dropped ? null : result;`;
  return new Function('mod', body)(mod);
}

describe('GLSL control flow', () => {
  for (const stage of STAGES) {
    it(`agrees with JavaScript in a ${stage} shader`, function () {
      this.timeout(0);
      const property = fc.property(program(stage === 'fragment'), (code) => {
        const values = evaluate(code, stage);
        expect(values).to.deep.equal(values.map((_, column) => runAsJavaScript(code, column)));
      });
      fc.assert(property, { seed: Number(CONTROL_FLOW_SEED), numRuns: Number(CONTROL_FLOW_RUNS) });
    });
  }
});
