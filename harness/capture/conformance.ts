/** A chai assertion: what was drawn through a captured context is within the reference's bounds. */
import { deviceProfile, judge } from '../../reference/index.js';
import { InputError } from '../../scene/errors.js';
import { exhibitOf } from './capture.js';

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- chai's types are extended this way.
  namespace Chai {
    interface Assertion {
      /** What has been drawn through this captured context is what a conforming GPU may draw. */
      conform(): Assertion;
    }
  }
}

/** As much of chai as is used, so that these types need none of its own. */
interface Assertion {
  assert(holds: boolean, message: string, negatedMessage: string, expected: unknown): void;
}
interface Chai {
  Assertion: { addMethod(name: string, method: (this: Assertion) => void): void };
}
interface Utilities {
  flag(assertion: object, name: string): unknown;
}

/** The plugin: after `use(conformance)`, write `expect(gl).to.conform()`. */
export function conformance(chai: Chai, { flag }: Utilities): void {
  chai.Assertion.addMethod('conform', function () {
    const exhibit = exhibitOf(flag(this, 'object'));
    if (!exhibit) throw new InputError('conform() needs what capture() returned, or its gl');
    const { scene, picture, capabilities } = exhibit;
    // A picture that was only cleared would conform, and hide a program that drew nothing.
    const { verdict, message } = scene.passes.some(({ draws }) => draws.length > 0)
      ? judge(scene, picture, { profile: deviceProfile(capabilities) })
      : { verdict: 'inconclusive', message: 'No draw call reached the picture.' };
    const found = `but the verdict is "${verdict}". ${message}`;
    // An inconclusive picture satisfies neither the assertion nor its negation.
    const holds = flag(this, 'negate') ? verdict !== 'fail' : verdict === 'pass';
    this.assert(
      holds,
      `expected the picture to conform, ${found}`,
      `expected the picture not to conform, ${found}`,
      undefined,
    );
  });
}
