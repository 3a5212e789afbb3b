import { expect } from 'chai';
import { FAULTS, faultNamed } from '../../harness/faults/faults.js';
import { onShaders } from '../../harness/faults/shader/rewrite.js';
import { render } from '../../reference/index.js';
import { InputError } from '../../scene/errors.js';
import { sceneWith, VERTEX } from '../scene/samples.js';

const firstPixel = (scene) => [...render(scene).data.slice(0, 4)];
const withFault = (name, scene) => faultNamed(name).apply(scene);
const shading = (body, before = '') =>
  sceneWith({ fragment: `precision highp float;\n${before}\nvoid main() { ${body} }` });

describe('faults', () => {
  it('have names that differ and need no quoting in a shell', () => {
    const names = FAULTS.map(({ name }) => name);
    expect(new Set(names).size).to.equal(names.length);
    for (const name of names) expect(name).to.match(/^[a-z][a-z0-9.-]*$/);
  });

  it('refuse an unknown name with the likely one', () => {
    expect(() => faultNamed('to-dark')).to.throw(InputError, 'did you mean "too-dark"');
    expect(() => faultNamed('inout')).to.throw(InputError, 'lost-inout-write');
    expect(() => faultNamed('constructor')).to.throw(InputError, 'faults --list');
  });

  it('say when they do not apply', () => {
    const absent = ['lost-inout-write', 'affine-varyings', 'stencil-off-by-one', 'no-mipmaps'];
    for (const name of absent) expect(withFault(name, sceneWith()), name).to.equal(undefined);
  });

  it('do not apply to a built-in that only a comment, a skipped block or dead code names', () => {
    const unused = `// floor(x)\n#if 0\nfloor\n#endif\nfloat unused(float x) { return floor(x); }`;
    expect(withFault('floor-truncates', shading('gl_FragColor = vec4(1);', unused))).to.equal(
      undefined,
    );
  });

  it('darken by 5%, and leave alpha alone', () => {
    expect(firstPixel(withFault('too-dark', sceneWith()))).to.eql([242, 242, 242, 255]);
  });

  it('act after an early return from main', () => {
    const scene = shading('gl_FragData[0] = vec4(1); if (gl_FragCoord.x > 0.0) return;');
    expect(firstPixel(withFault('too-dark', scene))).to.eql([242, 242, 242, 255]);
  });

  it('reach a call inside a macro, and evaluate its arguments once', () => {
    const scene = shading(
      'float x = -2.5; float y = DOWN(x += 1.0); gl_FragColor = vec4(-y, -x, 0, 5) / 5.0;',
      '#define DOWN(v) floor(v)',
    );
    expect(firstPixel(scene)[0]).to.equal(102);
    expect(firstPixel(withFault('floor-truncates', scene))).to.eql([
      51,
      firstPixel(scene)[1],
      0,
      255,
    ]);
  });

  it('lose the write to an inout parameter, and not to an out parameter', () => {
    const scene = shading(
      'float a = 0.2, b; f(a, b); gl_FragColor = vec4(a, b, 0, 1);',
      'void f(inout float a, out float b) { a += 0.2; b = a; }',
    );
    expect(firstPixel(withFault('lost-inout-write', scene))).to.eql([51, 102, 0, 255]);
  });

  it('interpolate affinely', () => {
    const scene = sceneWith({
      vertex: `attribute vec4 position; attribute float shade; varying float v[2];
        void main() { gl_Position = position; v[1] = shade; }`,
      fragment: 'varying highp float v[2]; void main() { gl_FragColor = vec4(v[1]); }',
      attributes: {
        position: { size: 4, data: [-1, -1, 0, 1, 12, -4, 0, 4, -1, 3, 0, 1] },
        shade: { size: 1, data: [0, 1, 0] },
      },
    });
    const reds = (image) => [0, 4, 8, 12].map((byte) => image.data[byte]);
    expect(reds(render(withFault('affine-varyings', scene)))).to.eql([16, 48, 80, 112]);
    expect(reds(render(scene))).to.eql([4, 14, 26, 42]);
  });
});

describe('a shader printed from its tree', () => {
  const reprint = onShaders({ vertex: { after: () => ';' } });
  const awkward = {
    'names that hide built-ins and each other': shading(
      'float floor = 0.2; { float floor = floor + 0.2; a = floor; } gl_FragColor = vec4(floor, a, step, max);',
      'uniform float step, max; float a;',
    ),
    'local structs and constants': shading(
      `const int n = 2; struct S { float a[n]; }; S s; s.a[n - 1] = 0.4;
       { struct S { vec2 b; }; const S t = S(vec2(0.2, 0.6)); gl_FragColor = vec4(t.b, s.a[1], 1); }`,
    ),
    'prototypes, overloads and precedence': shading(
      'gl_FragColor = vec4(f(1) - (f(1.0) - 0.2), - -0.2, (1.0, 1e-1), true ^^ true ? 0.0 : 1.0);',
      'float f(int); float f(float x) { return f(int(x)) / 2.0; } float f(int x) { return 0.8; }',
    ),
    'a struct uniform in both stages': sceneWith({
      vertex: `struct L { highp float a; }; uniform L u; invariant varying float v; ${VERTEX}`,
      fragment: `precision highp float; struct L { float a; }; uniform L u; invariant varying float v;
        void main() { gl_FragColor = vec4(u.a); }`,
      uniforms: { 'u.a': 0.4 },
    }),
  };
  for (const [what, scene] of Object.entries(awkward)) {
    it(`draws the same picture, with ${what}`, () => {
      expect(render(reprint(scene))).to.eql(render(scene));
      for (const fault of FAULTS) render(fault.apply(scene) ?? scene);
    });
  }
});
