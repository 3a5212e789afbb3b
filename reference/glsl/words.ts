/** Keywords, reserved words and reserved names (GLSL 3.7, 3.8). */
import { fail, quote } from './failure.js';
import type { Token } from './preprocessor/scan.js';
import { BASIC_TYPES } from './types.js';

const wordsOf = (text: string): string[] => text.split(/\s+/);

const KEYWORDS = new Set([
  ...BASIC_TYPES.keys(),
  ...wordsOf(`attribute const uniform varying break continue do for while if else in out inout
    true false lowp mediump highp precision invariant discard return struct`),
]);

const RESERVED = new Set(
  wordsOf(`asm class union enum typedef template this packed goto switch default inline noinline
    volatile public static extern external interface flat long short double half fixed unsigned
    superp input output hvec2 hvec3 hvec4 dvec2 dvec3 dvec4 fvec2 fvec3 fvec4 sampler1D sampler3D
    sampler1DShadow sampler2DShadow sampler2DRect sampler3DRect sampler2DRectShadow sizeof cast
    namespace using % %= ~ << >> <<= >>= & | ^ &= |= ^=`),
);

export function isIdentifier(token: Token): boolean {
  return token.kind === 'name' && !KEYWORDS.has(token.text);
}

/** Refuses a token that can stand nowhere in a shader. */
export function checkToken(token: Token): void {
  if (token.kind === 'other')
    fail(token, `the character ${quote(token.text)} is allowed only in comments`);
  if (RESERVED.has(token.text)) fail(token, `${quote(token.text)} is reserved in GLSL ES 1.00`);
}

/** Refuses a name that a shader may not declare. WebGL adds the two `webgl_` prefixes. */
export function checkNewName(name: Token): void {
  const reserved = /^(?:gl_|_?webgl_)|__/.exec(name.text)?.[0];
  if (!reserved) return;
  const rule = reserved === '__' ? 'contain' : 'start with';
  fail(name, `${quote(name.text)} is reserved, like all names that ${rule} '${reserved}'`);
}
