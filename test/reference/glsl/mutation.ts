/** Shaders with a few tokens dropped, doubled, moved or replaced. */
import fc from 'fast-check';

const STRAYS = `void const struct invariant uniform varying attribute in out inout lowp precision
  float int bool vec2 mat3 sampler2D return break continue discard else if for main sin texture2D
  gl_Position gl_FragData gl_DepthRange gl_MaxDrawBuffers 0 1 -1 0.0 1e39 4294967296 0x true
  , ; ( ) [ ] [2] { } . ? : = /= ++ - ! == < && /0 # defined __LINE__ .x .yx () /* // \\ é \0 \ud800
  constructor __proto__ toString`
  .split(/[ \n]+/)
  .concat('\n', '\n#if ', '\n#define ', '\n#else\n', '\n#endif\n', '\n#line ');

const edit = fc.record({
  at: fc.nat(),
  remove: fc.nat(1),
  insert: fc.oneof(fc.constantFrom('', ...STRAYS), fc.nat()),
});

/** A number to insert stands for one of the shader's own tokens. */
function applyEdits(source, edits) {
  const tokens = source.match(/[ \t]*(?:[\w.]+|[-+*/<>=!&|^]+|[^ \t])/g);
  for (const { at, remove, insert } of edits) {
    const token = typeof insert === 'number' ? tokens[insert % tokens.length] : ` ${insert}`;
    tokens.splice(at % tokens.length, remove, token);
  }
  return tokens.join('');
}

/** One of the scenes, with one shader of its first draw mutated. */
export const mutantsOf = (scenes) =>
  fc
    .tuple(
      fc.constantFrom(...scenes),
      fc.constantFrom('vertex', 'fragment'),
      fc.array(edit, { minLength: 1, maxLength: 2 }),
    )
    .map(([scene, stage, edits]) => {
      const [draw] = scene.passes.at(-1).draws;
      // With no values, a changed declaration cannot be blamed on the scene.
      const mutant = { vertex: draw.vertex, fragment: draw.fragment, attributes: {}, count: 3 };
      mutant[stage] = applyEdits(draw[stage], edits);
      return { ...scene, passes: [{ draws: [mutant] }] };
    });
