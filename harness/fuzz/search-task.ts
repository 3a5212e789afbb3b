/** Runs in a job: generates and judges a batch of one property's scenes. */
import { sceneAt } from '../../cases/properties/property.js';
import type { Drawer } from '../devices/device.js';
import { DeviceError } from '../devices/device.js';
import { propertiesNamed } from './plan.js';
import { type Conditions, type Outcome, tryScene } from './sighting.js';

export interface Batch {
  property: string;
  seed: number;
  indices: number[];
  /** No scene is begun after this time, as `Date.now` gives it. */
  deadline: number;
  /** The batch ends after this many failures. */
  wanted: number;
  conditions: Conditions;
}

/** A scene that could not be judged, which is a fault of ours and not of the driver. */
export interface Refusal {
  id: string;
  cause: string;
}

export async function task(batch: Batch, drawer: Drawer): Promise<(Outcome | Refusal)[]> {
  const [property] = propertiesNamed(batch.property);
  const outcomes: (Outcome | Refusal)[] = [];
  let { wanted } = batch;
  for (const index of batch.indices) {
    if (wanted === 0 || Date.now() >= batch.deadline) break;
    const scene = sceneAt(property, batch.seed, index);
    try {
      const outcome = await tryScene(scene, drawer, batch.conditions);
      outcomes.push(outcome);
      if (outcome.sighting) wanted--;
    } catch (error) {
      if (error instanceof DeviceError) throw error;
      outcomes.push({ id: scene.id, cause: (error as Error).message });
      wanted--;
    }
  }
  return outcomes;
}
