/** Turns draws into passes and drawings. */
import type { Clear, Draw, Pass, Rectangle, Rgba, State } from '../../scene/scene.js';
import type { Drawing } from '../case.js';

/** The side of a picture, unless its case says otherwise. */
export const SIZE = 32;
export const BACKGROUND: Rgba = [0.08, 0.12, 0.2, 1];

type Draws = Draw | Draw[];

export interface PictureOptions extends Partial<Omit<Drawing, 'passes'>> {
  /** Both width and height. */
  size?: number;
  /** Added to the clear to `BACKGROUND`. */
  clear?: Clear;
  /** Passes that come first. */
  before?: Pass[];
}

/** A mesh brings every attribute that it has; a scene keeps those that the shader declares. */
function withoutSpareAttributes(draw: Draw): Draw {
  const declared = Object.entries(draw.attributes).filter(([name]) =>
    new RegExp(`attribute [^;]*\\b${name}\\b`).test(draw.vertex),
  );
  return { ...draw, attributes: Object.fromEntries(declared) };
}

export function pass(draws: Draws, rest: Omit<Pass, 'draws'> = {}): Pass {
  return { ...rest, draws: [draws].flat().map(withoutSpareAttributes) };
}

export function picture(draws: Draws, options: PictureOptions = {}): Drawing {
  const { size = SIZE, clear, before = [], ...rest } = options;
  const last = pass(draws, { clear: { color: BACKGROUND, ...clear } });
  return { width: size, height: size, ...rest, passes: [...before, last] };
}

export function withState(draw: Draw, state: State): Draw {
  return { ...draw, state: { ...draw.state, ...state } };
}

/** One of the squares that fill a picture, counted in rows from the bottom left. */
export function tile(index: number, columns: number, size = SIZE): Rectangle {
  const side = size / columns;
  return [side * (index % columns), side * Math.floor(index / columns), side, side];
}
