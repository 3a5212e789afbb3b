/** Whether a smaller scene still shows the failure that shrinking began with. */
import type { CaseResult } from '../../reports/results.js';
import type { Sighting } from './sighting.js';
import { verticesIn } from './size.js';

/** Steps of 1/255. Shrinking would otherwise go on until the failure all but vanished. */
const CLEAR_DISTANCE = 8;
/** With fewer, a failure is hard to see, and many faults would explain it equally well. */
const CLEAR_PIXELS = 12;
const SMALL_AREA = 64 * 64;

function kindOf({ verdict, message = '', outside, checks }: CaseResult): string {
  if (verdict !== 'fail') return verdict;
  if (outside) return 'bounds';
  // A compiler's message names lines, which move.
  return (
    checks?.find(({ problem }) => problem)?.claim ?? message.replace(/\d+/g, '').split('\n')[0]
  );
}

const distanceOf = ({ worst }: CaseResult): number =>
  Math.min(worst?.distance ?? 0, CLEAR_DISTANCE);

/** Such a scene would be inconclusive, not a pass, once the driver is fixed. */
const isLoose = ({ tightness }: CaseResult): boolean =>
  tightness !== undefined && 2 * tightness.free > tightness.drawn;

export function failsAlike(first: CaseResult, later: CaseResult): boolean {
  return (
    kindOf(later) === kindOf(first) &&
    distanceOf(later) >= Math.floor(distanceOf(first) / 2) &&
    (isLoose(first) || !isLoose(later))
  );
}

/** The last few wrong pixels are given up only for less geometry, or for less of a large picture. */
export function staysVisible(current: Sighting, next: Sighting): boolean {
  const area = ({ scene }: Sighting): number => Math.max(scene.width * scene.height, SMALL_AREA);
  return (
    (next.result.outside ?? 0) >= Math.min(current.result.outside ?? 0, CLEAR_PIXELS) ||
    verticesIn(next.scene) < verticesIn(current.scene) ||
    area(next) < area(current)
  );
}
