/** Faults that come in any amount. The amount is a uniform, so trying another compiles nothing. */
import { vectorOf } from '../../../reference/glsl/types.js';
import { onDraws, type Rewrite } from '../fault.js';
import { type Operand, type Printer, uniformName } from './printer.js';

export type Amount = [number, number];

export interface Dial {
  name: string;
  /** How many numbers of the amount it reads. Zeros mean no fault. */
  axes: 1 | 2;
  /** The strides by which a diagnosis searches for the amount, longest first. */
  steps: number[];
  describe(amount: Amount): string;
  rewrite: Rewrite;
}

const KEY = 'Amount';

export function amount(out: Printer): Operand {
  return out.uniform(vectorOf('float', 2), KEY, () => [0, 0]);
}

export function setTo(dial: Dial, value: Amount): [description: string, apply: Rewrite] {
  const name = uniformName(KEY);
  const set = onDraws(
    ({ uniforms }) =>
      uniforms?.[name] !== undefined && { uniforms: { ...uniforms, [name]: value } },
  );
  const apply: Rewrite = (scene) => {
    const rewritten = dial.rewrite(scene);
    return rewritten && set(rewritten);
  };
  return [dial.describe(value), apply];
}

/** Such as "0.5 px in x and -1 px in y". */
export function alongAxes(value: Amount, unit: string, axes: string): string {
  return value
    .flatMap((part, axis) => (part ? `${part} ${unit} in ${axes[axis]}` : []))
    .join(' and ');
}
