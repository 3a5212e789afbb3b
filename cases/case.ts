import type { Image } from '../scene/image.js';
import type { Scene } from '../scene/scene.js';

/** A scene without the fields that its case supplies. */
export type Drawing = Omit<Scene, 'version' | 'id' | 'note' | 'spec'>;

/** A claim about the device's picture, beyond its being within bounds. */
export type Check = { claim: string } & (
  | {
      kind: 'alike' | 'unlike';
      /** Drawn on the same device; pixelmatch decides. */ other: () => Drawing;
    }
  | {
      kind: 'pair';
      /** Drawn on the same device. */
      other: () => Drawing;
      /** Returns what is wrong, or nothing. */
      compare: (picture: Image, other: Image) => string | undefined;
    }
  | {
      kind: 'picture';
      /** Returns what is wrong, or nothing. */ verify: (
        picture: Image,
        samples: number,
      ) => string | undefined;
    }
);

export interface Case {
  /** `FAMILY/…` */
  id: string;
  /** One sentence on what the case proves. */
  proves: string;
  /** Such as "ES 3.5.1", "GLSL 8.2", "WebGL 6.27" or an extension's name. */
  spec: string;
  /** Built on demand, so that listing and selecting cases costs nothing. */
  drawing: () => Drawing;
  checks?: Check[];
}

export function sceneOf({ id, proves, spec, drawing }: Case): Scene {
  return { version: 1, id, note: proves, spec, ...drawing() };
}
