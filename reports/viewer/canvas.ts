import type { Image } from '../../scene/image.js';
import { PICTURES, type PictureName } from '../evidence/overlays.js';
import type { Pictures } from '../evidence/unpack.js';
import type { CaseResult } from '../results.js';
import { loadPictures } from './data.js';
import { fill, h } from './dom.js';

/** `rgb` ignores alpha, so that a wrong colour cannot hide under it. */
export type Channels = 'rgb' | 'rgba' | 'alpha';

export function canvasOf(image: Image, channels: Channels = 'rgb'): HTMLCanvasElement {
  const { width, height } = image;
  const data = new Uint8ClampedArray(image.data);
  for (let at = 0; channels !== 'rgba' && at < data.length; at += 4) {
    if (channels === 'alpha') data.fill(data[at + 3], at, at + 3);
    data[at + 3] = 255;
  }
  const canvas = h('canvas', { width, height });
  canvas.getContext('2d')?.putImageData(new ImageData(data, width, height), 0, 0);
  return canvas;
}

/** Larger pictures are smoothed as they shrink, or thin features would drop out. */
const CRISP_SIDE = 128;

export function thumbnail(image: Image, label: string): HTMLElement {
  const canvas = canvasOf(image);
  canvas.classList.toggle('crisp', Math.max(image.width, image.height) <= CRISP_SIDE);
  return h('span', { class: 'thumbnail', role: 'img', 'aria-label': label }, canvas);
}

/** Those of the pictures that the case has, once they are unpacked, each over its caption. */
export function thumbnailsOf(
  result: CaseResult,
  captions: Partial<Record<PictureName, string>>,
): HTMLElement {
  const holder = h('span', 'thumbnails');
  function show(pictures: Pictures): void {
    const figures = Object.entries(captions).map(([name, caption]) => {
      const image = PICTURES[name as PictureName](pictures);
      return image && h('span', {}, thumbnail(image, `${name} picture`), caption);
    });
    fill(holder, figures);
  }
  loadPictures(result).then(show, () => fill(holder, 'damaged'));
  return holder;
}
