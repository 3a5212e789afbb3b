/** A case's claims beyond its bounds. */
import type { Check } from '../cases/case.js';
import type { Image } from '../scene/image.js';
import { differingPixels } from './likeness.js';

/** Two pictures look alike when pixelmatch finds at most this share of their pixels different. */
const ALIKE = 0.01;

function likenessProblem(wanted: 'alike' | 'unlike', one: Image, other: Image): string | undefined {
  const pixels = one.width * one.height;
  const differing = differingPixels(one, other);
  if (differing <= ALIKE * pixels === (wanted === 'alike')) return undefined;
  const only = wanted === 'unlike' ? 'only ' : '';
  return `pixelmatch finds ${only}${differing} of ${pixels} pixels different.`;
}

/** What is wrong, or nothing, for a check that has a second picture. */
export function pairProblem(
  check: Exclude<Check, { kind: 'picture' }>,
  picture: Image,
  other: Image,
): string | undefined {
  return check.kind === 'pair'
    ? check.compare(picture, other)
    : likenessProblem(check.kind, picture, other);
}
