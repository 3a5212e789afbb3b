/** The blend equation of each channel, in a form that both back ends evaluate (ES 4.1.6). */
import { blendSettings } from '../../scene/defaults.js';
import type { BlendEquation, BlendFactor } from '../../scene/enums.js';
import type { State } from '../../scene/scene.js';
import { saturate } from './fragment-tests.js';

/** Places in the array of numbers that factors are made from. Colours take four each. */
export const OPERAND = {
  source: 0,
  destination: 4,
  constant: 8,
  saturation: 12,
  zero: 13,
} as const;
export const OPERANDS = 14;

/** An operand, or 1 less that operand. */
export interface Factor {
  operand: number;
  isComplement: boolean;
}

export interface ChannelBlend {
  source: Factor;
  destination: Factor;
  equation: BlendEquation;
}

export interface Blend {
  channels: ChannelBlend[];
  constant: number[];
}

function factorOf(name: BlendFactor, channel: number): Factor {
  if (name === 'SRC_ALPHA_SATURATE') {
    return channel < 3 ? { operand: OPERAND.saturation, isComplement: false } : factorOf('ONE', 3);
  }
  const isComplement = name.startsWith('ONE');
  if (name === 'ZERO' || name === 'ONE') return { operand: OPERAND.zero, isComplement };
  const color = name.includes('SRC') ? 'source' : name.includes('DST') ? 'destination' : 'constant';
  return { operand: OPERAND[color] + (name.endsWith('ALPHA') ? 3 : channel), isComplement };
}

/** Undefined when blending is off. */
export function blendOf(state: State, isFloat: boolean): Blend | undefined {
  const settings = blendSettings(state);
  if (!settings) return undefined;
  const { factors, equations, color } = settings;
  return {
    channels: [0, 0, 0, 1].map((half, channel) => ({
      source: factorOf(factors[2 * half], channel),
      destination: factorOf(factors[2 * half + 1], channel),
      equation: equations[half],
    })),
    constant: color.map((value) => Math.fround(isFloat ? value : saturate(value))),
  };
}
