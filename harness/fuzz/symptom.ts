/** Whether a smaller scene still shows the failure that shrinking began with. */
import type { CaseResult } from '../../reports/results.js';

/** Steps of 1/255. Shrinking would otherwise go on until the failure all but vanished. */
const CLEAR_DISTANCE = 8;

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
