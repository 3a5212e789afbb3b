import { expect } from 'chai';
import { PROPERTIES } from '../../cases/properties/properties.js';
import { sceneAt } from '../../cases/properties/property.js';
import { allowedColors, judge, judgeWith, render } from '../../reference/index.js';
import { InputError } from '../../scene/errors.js';
import {
  DEVICE,
  everywhere,
  fullScreen,
  GREEN,
  grey,
  highp,
  NONE,
  pictureOf,
  pixelAt,
  PROFILES,
  range,
  rectangle,
  RED,
  sceneOf,
  SIZE,
  solid,
  WHITE,
  withPixel,
} from './kit.js';

describe('a judgement', () => {
  const scene = sceneOf(solid(everywhere(), [100.5, 0, 255, 255]));
  const right = pictureOf(() => [100, 0, 255, 255]);

  it('names the worst pixel from the bottom left, what it was and what was allowed', () => {
    const picture = withPixel(
      withPixel(right, 3, 1, [110, 0, 255, 255]),
      9,
      12,
      [100, 2, 255, 255],
    );
    const { verdict, outside, outsideMask, worst, message } = judge(scene, picture);
    expect([verdict, outside]).to.eql(['fail', 2]);
    expect(range(SIZE * SIZE).filter((index) => outsideMask[index])).to.eql([
      3 * SIZE + 9,
      14 * SIZE + 3,
    ]);
    const allowed = [{ low: [100, 0, 255, 255], high: [101, 0, 255, 255] }];
    expect(worst).to.eql({ x: 3, y: 1, actual: [110, 0, 255, 255], allowed, distance: 9 });
    expect(message)
      .to.include('pixel (3, 1) is (110, 0, 255, 255)')
      .and.include('(100–101, 0, 255, 255)');
  });

  it('looks at alpha, and at colour under an alpha of 0', () => {
    expect(judge(scene, withPixel(right, 0, 0, [100, 0, 255, 254])).verdict).to.equal('fail');
    expect(
      judge(
        sceneOf([]),
        pictureOf(() => [1, 0, 0, 0]),
      ).verdict,
    ).to.equal('fail');
  });

  it('does not depend on the pictures that were judged before', () => {
    const judgeOne = judgeWith(scene, DEVICE);
    const verdicts = [right, pictureOf(() => NONE), right].map(
      (picture) => judgeOne(picture).verdict,
    );
    expect(verdicts).to.eql(['pass', 'fail', 'pass']);
  });

  it('counts the pixels that are drawn, and those that the bounds pin', () => {
    // 4×8 pixels are certain, and a fifth column lies on the edge.
    const edged = sceneOf(solid(rectangle(0, 0, 4.5, 8), WHITE));
    expect(judge(edged, render(edged)).tightness).to.include({ drawn: 40, pinned: 32, free: 0 });
  });

  it("lays the allowed colours out as an image, with an edge pixel's two apart", () => {
    const { low, high, alternatives, ...size } = allowedColors(
      sceneOf(solid(rectangle(0, 0, 1.5, 1), RED)),
      DEVICE,
    );
    const hullAt = (x) => [low, high].map((data) => pixelAt({ ...size, data }, x, 0));
    expect(range(3).map(hullAt)).to.eql([
      [RED, RED],
      [NONE, RED],
      [NONE, NONE],
    ]);
    expect([...alternatives.keys()]).to.eql([15 * SIZE + 1]);
  });

  it('refuses a picture of another size, or with too few bytes', () => {
    expect(() =>
      judge(
        scene,
        pictureOf(() => NONE, { width: 8, height: 32 }),
      ),
    ).to.throw(InputError, /8×32.*16×16/);
    expect(() => judge(scene, { ...right, data: right.data.subarray(4) })).to.throw(
      InputError,
      /1020 bytes/,
    );
  });
});

describe('a verdict where results are undefined', () => {
  /** Green, but for the first columns, which hold the root of a negative number. */
  const undefinedIn = (columns) =>
    sceneOf(
      fullScreen(
        highp(`void main() {
      float x = gl_FragCoord.x - ${columns}.0;
      gl_FragColor = x < 0.0 ? vec4(sqrt(x)) : vec4(0, 1, 0, 1);
    }`),
      ),
    );
  const noisyIn = (columns) => pictureOf((x, y) => (x < columns ? grey(15 * y) : GREEN));

  it('is a pass while most pixels are defined', () => {
    const { verdict, tightness } = judge(undefinedIn(7), noisyIn(7));
    expect([verdict, tightness.free]).to.eql(['pass', 7 * SIZE]);
  });

  it('is inconclusive once most are not', () => {
    expect(judge(undefinedIn(9), noisyIn(9)).verdict).to.equal('inconclusive');
  });

  it('is still a failure if a defined pixel is wrong', () => {
    expect(judge(undefinedIn(9), noisyIn(10))).to.include({ verdict: 'fail', outside: SIZE });
  });

  it('goes by the drawn pixels, and not by the background', () => {
    const fragment = highp('void main() { gl_FragColor = vec4(log(-gl_FragCoord.x)); }');
    const scene = sceneOf(solid(rectangle(0, 0, 2, 2), NONE, { fragment, uniforms: {} }));
    expect(
      judge(
        scene,
        pictureOf(() => NONE),
      ).verdict,
    ).to.equal('inconclusive');
  });
});

describe('the nominal picture of a random scene', () => {
  const [SEED, SCENES] = [1, 4];

  for (const property of PROPERTIES) {
    it(`is within the bounds of both profiles: ${property.name}`, () => {
      for (const index of range(SCENES)) {
        const scene = sceneAt(property, SEED, index);
        const picture = render(scene);
        for (const profile of PROFILES) {
          const { outside, message } = judge(scene, picture, { profile });
          expect(outside, `${scene.id}, ${profile.name} profile: ${message}`).to.equal(0);
        }
      }
    });
  }
});
