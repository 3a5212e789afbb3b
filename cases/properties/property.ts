import fc from 'fast-check';
import { scatter } from '../../scene/builders/scatter.js';
import type { Capabilities } from '../../scene/capabilities.js';
import type { Scene } from '../../scene/scene.js';
import type { Drawing } from '../case.js';

/** A stream of random scenes. Each must be within bounds, or keep the relation that it names. */
export interface Property {
  name: string;
  /** What the scenes exercise, as one sentence. */
  claim: string;
  spec: string;
  drawings: fc.Arbitrary<Drawing>;
  /** False for a device that would skip every scene. */
  suits?: (capabilities: Capabilities) => boolean;
  /** A case. Where it is expected to fail, the scenes would only find its bug again. */
  knownBug?: string;
}

/** Depends on nothing else, so any job or shard can make any scene without those before it. */
export function sceneAt(property: Property, seed: number, index: number): Scene {
  const letters = [...property.name].map((letter) => letter.charCodeAt(0));
  const ownSeed = (scatter(seed, Math.floor(seed / 2 ** 32), ...letters, index) * 2 ** 32) | 0;
  // fast-check's bias favours small values in early runs, and every run here is a first one.
  const [drawing] = fc.sample(property.drawings, { seed: ownSeed, numRuns: 1, unbiased: true });
  const { name, claim, spec } = property;
  return { version: 1, id: `fuzz/${name}/${seed}-${index}`, note: claim, spec, ...drawing };
}
