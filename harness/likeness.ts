import pixelmatch from 'pixelmatch';
import type { Image } from '../scene/image.js';

/** The pixels that pixelmatch finds different, at its defaults unless told otherwise. */
export function differingPixels(
  first: Image,
  second: Image,
  options?: Parameters<typeof pixelmatch>[5],
): number {
  return pixelmatch(first.data, second.data, undefined, first.width, first.height, options);
}
