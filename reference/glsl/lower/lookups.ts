/** The texture lookup functions of GLSL 8.7 and EXT_shader_texture_lod. */
import type { Precision } from '../../../scene/capabilities.js';
import type { Stage } from '../../../scene/errors.js';
import type { Builder } from '../../shader/builder.js';
import { derivative, steadyFlow, type Axis } from '../../shader/derivatives.js';
import { EXPLICIT_LEVEL, LOOKUP, type Node } from '../../shader/ir.js';
import { VectorMath, type Vector } from './arithmetic.js';

export interface LookupCall {
  name: string;
  args: Vector[];
  coordinatePrecision: Precision;
  samplerPrecision: Precision;
}

export function lowerLookup(b: Builder, stage: Stage, call: LookupCall): Vector {
  const [[sampler], given, ...rest] = call.args;
  const coordinates = call.name.includes('Proj')
    ? new VectorMath(b, call.coordinatePrecision).op('div', given.slice(0, 2), given.slice(-1))
    : given;
  const hasGradients = call.name.includes('Grad');
  // A vertex shader has no derivatives: it reads level 0 unless told otherwise (ES 2.10.5).
  const isExplicit = !hasGradients && (stage === 'vertex' || call.name.includes('Lod'));
  const gradient = (axis: Axis): Vector =>
    hasGradients ? rest[axis] : coordinates.map((c) => derivative(b, c, axis));

  const args = Array<Node>(LOOKUP.steady + 1).fill(b.zero);
  const place = (at: number, values: Vector): void =>
    void args.splice(at, values.length, ...values);
  place(LOOKUP.coordinates, coordinates);
  if (!hasGradients && rest[0]) place(LOOKUP.level, rest[0]);
  if (!isExplicit) {
    place(LOOKUP.gradientX, gradient(0));
    place(LOOKUP.gradientY, gradient(1));
  }
  place(LOOKUP.steady, [isExplicit || hasGradients ? b.one : steadyFlow(b)]);

  // A sampler is its uniform slot, or a choice among slots when a loop indexes an array of them.
  function sample(choice: Node): Vector {
    if (choice.op === 'pick') {
      const options = choice.args.slice(1).map(sample);
      return options[0].map((_, i) =>
        b.pick(
          choice.args[0],
          options.map((option) => option[i]),
        ),
      );
    }
    if (choice.op === 'select') {
      const [condition, whenTrue, whenFalse] = choice.args;
      return new VectorMath(b, 'exact').select([condition], sample(whenTrue), sample(whenFalse));
    }
    const lookup = b.node(
      'lookup',
      args,
      call.samplerPrecision,
      choice.immediate,
      isExplicit ? EXPLICIT_LEVEL : undefined,
    );
    return [0, 1, 2, 3].map((channel) =>
      b.node('channel', [lookup], call.samplerPrecision, channel),
    );
  }
  return sample(sampler);
}
