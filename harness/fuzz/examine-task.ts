/** Runs in a job: examines a shrunk scene just as `run` will. */
import type { Scene } from '../../scene/scene.js';
import type { Drawer } from '../devices/device.js';
import { type Examination, examine } from '../examine.js';
import type { Conditions } from './sighting.js';

export function task(
  input: { scene: Scene; conditions: Conditions },
  drawer: Drawer,
): Promise<Examination> {
  return examine(input.scene, drawer, input.conditions);
}
