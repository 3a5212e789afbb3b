/** What `generateMipmap` may make (ES 3.7.11): a box filter's result, give or take its rounding. */
import { levelSize } from '../../../scene/defaults.js';
import { average, channelSteps, halve, type TextureImage } from '../../pipeline/texture-image.js';
import { MIPMAP_STEPS } from '../../profile.js';

export function generateMipmaps(image: TextureImage): void {
  const steps = channelSteps(image).map((count) => Math.min(255, count || 255));
  for (const levels of image.faces) {
    let { width, height, low: meanLow, high: meanHigh } = levels[0];
    let [least, most] = [meanLow, meanHigh];
    for (let index = 1; index <= image.lastLevel; index++) {
      const size = { width, height };
      const isExact = meanLow === meanHigh;
      meanLow = halve(size, meanLow, average);
      meanHigh = isExact ? meanLow : halve(size, meanHigh, average);
      least = halve(size, least, Math.min);
      most = halve(size, most, Math.max);
      [width, height] = [levelSize(width, 1), levelSize(height, 1)];
      const level = { width, height, low: meanLow.slice(), high: meanHigh.slice() };
      for (let at = 0; at < least.length; at++) {
        // Each level may lose a step of the format to truncation. No average leaves its terms' range.
        const scale = image.type === 'FLOAT' ? Math.max(-least[at], most[at]) : 1;
        const error = scale * Math.max(MIPMAP_STEPS / 255, index / steps[at & 3]);
        level.low[at] = Math.max(least[at], meanLow[at] - error);
        level.high[at] = Math.min(most[at], meanHigh[at] + error);
      }
      levels[index] = level;
    }
  }
}
