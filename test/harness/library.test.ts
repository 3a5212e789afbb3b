import { expect } from 'chai';
import * as library from '../../harness/index.js';
import { flipRows } from '../../scene/image.js';
import { sceneWith } from '../scene/samples.js';

const { InputError, judge, render, SceneError, ShaderError } = library;
const LOWER_HALF = sceneWith({ state: { scissor: [0, 0, 4, 2] } });
const blank = (width, height) => ({ width, height, data: new Uint8Array(width * height * 4) });

describe('the library', () => {
  it('exports no more than it documents', () => {
    expect(Object.keys(library)).to.have.members([
      ...['parseScene', 'readSceneFile', 'render', 'judge', 'capture', 'conformance'],
      ...['InputError', 'SceneError', 'ShaderError'],
    ]);
  });

  it('renders top row first, and passes its own picture', () => {
    const picture = render(LOWER_HALF);
    expect([picture.data[0], picture.data.at(-1)]).to.eql([0, 255]);
    expect(judge(LOWER_HALF, picture).verdict).to.equal('pass');
  });

  it('says when a picture would pass upside down, and only then', () => {
    const flipped = judge(LOWER_HALF, flipRows(render(LOWER_HALF)));
    expect(flipped.verdict).to.equal('fail');
    expect(flipped.message).to.include('upside down');
    expect(judge(LOWER_HALF, blank(4, 4)).message).not.to.include('upside down');
  });

  it('says when a picture has only lost its alpha', () => {
    const opaque = ({ data, ...size }) => ({
      ...size,
      data: data.map((value, i) => (i % 4 === 3 ? 255 : value)),
    });
    expect(judge(LOWER_HALF, opaque(render(LOWER_HALF))).message).to.include('only alpha');
    expect(judge(LOWER_HALF, opaque(blank(4, 4))).message).not.to.include('only alpha');
  });

  for (const [title, call, kind, message] of [
    ['a scaled picture', () => judge(LOWER_HALF, blank(8, 8)), InputError, /8×8.*4×4.*pixel ratio/],
    ['a picture with margins', () => judge(LOWER_HALF, blank(4, 5)), InputError, /crop/],
    [
      'short data',
      () => judge(LOWER_HALF, { ...blank(2, 2), width: 4, height: 4 }),
      InputError,
      /16 bytes/,
    ],
    ['no picture', () => judge(LOWER_HALF), InputError, /^image/],
    [
      'an unknown profile',
      () => judge(LOWER_HALF, blank(4, 4), { profile: 'x' }),
      InputError,
      /^profile/,
    ],
    [
      'a scene that was not parsed',
      () => render({ ...LOWER_HALF, width: 0 }),
      SceneError,
      /^width/,
    ],
    [
      'a bad shader',
      () => render(sceneWith({ fragment: 'void main() {\nx; }' })),
      ShaderError,
      /line 2/,
    ],
  ]) {
    it(`refuses ${title}`, () => expect(call).to.throw(kind, message));
  }
});
