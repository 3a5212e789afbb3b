import { LANES, MAX_REGISTERS } from '../shader/schedule.js';

/**
 * Lane l of register r is at r × LANES + l. One shader runs at a time, so all share it. Hot loops
 * read it through a constant of their own module, since V8 reloads an import at each use.
 */
export const REGISTERS = new Float64Array(MAX_REGISTERS * LANES);
