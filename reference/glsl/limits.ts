import { LIMITS as SCENE_LIMITS } from '../../scene/limits.js';

/** What the front end refuses, so that no shader can exhaust the stack, memory or patience. */
export const LIMITS = {
  /** Characters of one shader. */
  sourceLength: SCENE_LIMITS.shaderCharacters,
  /** Characters of a name or a number; WebGL 1's own figure. */
  tokenLength: 256,
  /** Tokens that macros produce or take as arguments, in all. */
  macroTokens: 500_000,
  /** Macro calls within the arguments of macro calls. */
  macroNesting: 200,
  /** Levels of expressions, and of statements. Each link of `a + b + …` or `else if` is one. */
  nesting: 300,
  /** Levels of both kinds, summed along a chain of function calls. */
  callNesting: 700,
  /** Structs within structs; WebGL 1's own figure. */
  structNesting: 4,
  /** Scalars in one array or struct. */
  typeComponents: 16_384,
  /** Scalars in all the variables of one shader. */
  shaderComponents: 262_144,
  parameters: 255,
  /** Scalar operations in a shader once its calls are inlined. */
  operations: 250_000,
  /** Levels of expressions, statements and calls together, once loops are unrolled. */
  loweredNesting: 1000,
} as const;
