/** Runs in a job: judges one scene that the shrinker proposes. */
import type { Scene } from '../../scene/scene.js';
import type { Drawer } from '../devices/device.js';
import { type Conditions, type Outcome, tryScene } from './sighting.js';

export function task(
  input: { scene: Scene; conditions: Conditions },
  drawer: Drawer,
): Promise<Outcome> {
  return tryScene(input.scene, drawer, input.conditions);
}
