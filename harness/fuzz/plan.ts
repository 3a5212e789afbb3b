/** Which scenes a run draws. It depends on neither the device's speed nor the number of jobs. */
import { PROPERTIES } from '../../cases/properties/properties.js';
import type { Property } from '../../cases/properties/property.js';
import type { Shard } from '../../reports/results.js';
import { InputError } from '../../scene/errors.js';
import { quote, suggestion } from '../../scene/field.js';
import { matchesGlob } from '../glob.js';
import type { Session } from '../run/session.js';

/** By name or glob, with or without the `fuzz/` that results put before a name. */
export function propertiesNamed(...patterns: string[]): Property[] {
  const selected = patterns.flatMap((pattern) => {
    const glob = pattern.replace(/^fuzz\/|\/\*?$/g, '');
    const found = PROPERTIES.filter(({ name }) => matchesGlob(glob, name));
    if (found.length > 0) return found;
    const names = PROPERTIES.map(({ name }) => name);
    throw new InputError(`there is no property ${quote(pattern)}; ${suggestion(glob, names)}`);
  });
  return PROPERTIES.filter((property) => selected.includes(property));
}

/** Leaves out, and says why, the properties that could tell nothing new of this device. */
export function suitedTo(
  { device, expectations, terminal }: Session,
  properties: Property[],
): Property[] {
  return properties.filter(({ name, suits, knownBug }) => {
    const reason =
      (suits?.(device.info.capabilities) === false && 'the device lacks the feature') ||
      (knownBug && expectations.verdictOf(knownBug) && `${knownBug} is a known failure here`);
    if (reason) terminal.say(`Left out ${name}: ${reason}`, 'dim');
    return !reason;
  });
}

/**
 * The indices of one property's scenes. `runs` scenes are dealt to the properties in turn, and
 * each property's to the shards in turn.
 */
export function* indicesFor(
  place: number,
  properties: number,
  runs: number,
  { index, count }: Shard = { index: 1, count: 1 },
): Generator<number> {
  const first = (index - 1 + place) % count;
  for (let scene = first; scene * properties + place < runs; scene += count) yield scene;
}
