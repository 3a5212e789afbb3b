/** `rasterproof/mocha`: the conformance suite as part of any mocha run. */
import { fileURLToPath } from 'node:url';
import { catalogue } from '../../cases/catalogue.js';
import { PROPERTIES } from '../../cases/properties/properties.js';
import { InputError } from '../../scene/errors.js';
import { errorOf, inShard, selectFrom } from '../run/selection.js';
import type { Settings } from '../run/settings.js';
import { settingsFromEnvironment } from './environment.js';
import { withoutStack } from './errors.js';
import { defineSuite } from './suite.js';

/** The options of `run` have their names in camel case. A RASTERPROOF_… variable overrides one. */
export interface ConformanceOptions extends Omit<Settings, 'json'> {
  /** Scene files, folders of them, families or id globs. */
  scenes?: (string | URL)[];
  /** Whether to run the catalogue, the regression cases and the properties. Default: true. */
  catalogue?: boolean;
}

function define(options: ConformanceOptions): void {
  const { scenes = [], catalogue: whole = true, ...given } = options;
  const settings = { ...given, ...settingsFromEnvironment(process.env) };
  const selectors = scenes.map((scene) => (scene instanceof URL ? fileURLToPath(scene) : scene));
  if (!whole && selectors.length === 0)
    throw new InputError('With no catalogue, name some scenes.');
  const { cases, problems } = selectFrom(catalogue(), selectors, whole);
  if (problems.length > 0) throw errorOf(problems);
  const properties = whole ? PROPERTIES.filter(({ suits, knownBug }) => !suits && !knownBug) : [];
  defineSuite(inShard(cases, settings.shard), inShard(properties, settings.shard), settings);
}

/** Defines one test for each case and each property, and writes the report after the last. */
export function describeConformance(options: ConformanceOptions = {}): void {
  try {
    define(options);
  } catch (error) {
    throw withoutStack(error);
  }
}
