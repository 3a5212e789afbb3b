import { expect } from 'chai';
import { judge, portability } from '../../reference/index.js';
import { fullScreen, highp, sceneOf } from './kit.js';

const sceneWith = (fragment, fields) =>
  sceneOf(fullScreen(highp(fragment), fields), { width: 8, height: 8 });

const grey = (level) => ({ width: 8, height: 8, data: new Uint8Array(256).fill(level) });

describe('doubts that arise outside a fragment', () => {
  it('blames the vertex shader for a varying that only some corners leave undefined', () => {
    const vertex = `attribute vec4 position; varying float v;
      void main() { gl_Position = position;
        v = sqrt(-position.x); }`;
    const scene = sceneWith('varying float v; void main() { gl_FragColor = vec4(v); }', { vertex });
    const [{ kind, source }] = portability(scene).findings;
    expect(kind).to.equal('undefined-argument');
    expect(source).to.include({ stage: 'vertex', line: 3 });
  });

  it('calls a tie between uniforms a tie', () => {
    const scene = sceneWith(
      'uniform float a, b, c; void main() { gl_FragColor = vec4(a + b < c ? 1.0 : 0.0); }',
      { uniforms: { a: 0.1, b: 0.2, c: 0.3 } },
    );
    expect(portability(scene).findings[0]).to.include({ kind: 'branch-tie', pixels: 64 });
  });

  it('lets −7 / 2 be −3 or −4, and nothing else', () => {
    const scene = sceneWith(
      'uniform int n; void main() { gl_FragColor = vec4(float(n / 2) * -0.125); }',
      { uniforms: { n: -7 } },
    );
    const verdicts = [64, 96, 128, 159].map((level) => judge(scene, grey(level)).verdict);
    expect(verdicts).to.deep.equal(['fail', 'pass', 'pass', 'fail']);
  });
});
