/** The pictures of a case that can be put on the stage, each with what it means. */
import type { Image } from '../../../scene/image.js';
import { DIFFERENT_COLOR, HEAT_SCALE, OUTSIDE_COLOR, PICTURES } from '../../evidence/overlays.js';
import type { PictureName } from '../../evidence/overlays.js';
import type { Pictures } from '../../evidence/unpack.js';
import type { CaseResult } from '../../results.js';
import { h, type Child } from '../dom.js';
import { percent, swatch, whole } from '../widgets.js';

export interface View {
  name: string;
  title: string;
  figure?: string;
  caption: Child;
  image: Image;
  /** Drawn by a device or the reference, so that its alpha means something. */
  isDrawn?: boolean;
}

function heatLegend(meaning: string): Child {
  const steps = HEAT_SCALE.map(({ upTo, color }) =>
    h('span', 'step', swatch(color), upTo > 0 ? `≤${upTo}` : '0'),
  );
  return [`${meaning}, in steps of 1/255: `, steps];
}

export function viewsOf(result: CaseResult, pictures: Pictures): View[] {
  const { outside, pixelmatch, tightness } = result;
  const pixels = (count?: number): string | undefined =>
    count === undefined ? undefined : `${whole(count)} px`;
  const texts: Record<PictureName, Omit<View, 'name' | 'image'>> = {
    actual: { title: 'Device', caption: 'What the device drew.', isDrawn: true },
    nominal: { title: 'Nominal', caption: 'What an ideal GPU draws.', isDrawn: true },
    outside: {
      title: 'Outside bounds',
      figure: pixels(outside),
      caption: [
        swatch(OUTSIDE_COLOR),
        ' No conforming GPU may draw this. These decide the verdict.',
      ],
    },
    diff: {
      title: 'pixelmatch',
      figure: pixels(pixelmatch),
      caption: [
        swatch(DIFFERENT_COLOR),
        ' Different to pixelmatch at its defaults. It decides nothing.',
      ],
    },
    error: { title: 'Error', caption: heatLegend('Distance from the nominal picture') },
    width: {
      title: 'Bounds width',
      figure: tightness && `${percent(tightness.pinned, tightness.drawn)} pinned`,
      caption: heatLegend('The widest allowed range'),
    },
    'heat-map': { title: 'Heat map', caption: heatLegend('How far conforming GPUs may differ') },
  };
  const own = (Object.keys(texts) as PictureName[]).flatMap((name) => {
    const image = PICTURES[name](pictures);
    return image ? { name, image, ...texts[name] } : [];
  });
  const others = pictures.others.map(({ claim, image }, at) => {
    const caption = `Drawn on the same device, for the claim: ${claim}`;
    return { name: `other ${at}`, title: 'Compared with', caption, image, isDrawn: true };
  });
  const all = [...own, ...others];
  const [{ width, height } = { width: 0, height: 0 }] = all.map(({ image }) => image);
  return all.filter(({ image }) => image.width === width && image.height === height);
}
