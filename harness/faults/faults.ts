/** The known faults, in the order of the pipeline. */
import { InputError } from '../../scene/errors.js';
import { quote, suggestion } from '../../scene/field.js';
import type { Fault } from './fault.js';
import { builtinFaults } from './stages/builtins.js';
import { compilerFaults } from './stages/compiler.js';
import { blendingFaults, framebufferFaults, testFaults } from './stages/fragments.js';
import { clippingFaults, rasterizationFaults, viewportFaults } from './stages/geometry.js';
import { lookupFaults } from './stages/lookups.js';
import { samplerFaults, storageFaults } from './stages/textures.js';
import { interpolationFaults } from './stages/varyings.js';
import { assemblyFaults, vertexFetchFaults } from './stages/vertices.js';

export const FAULTS: readonly Fault[] = [
  vertexFetchFaults,
  assemblyFaults,
  clippingFaults,
  viewportFaults,
  rasterizationFaults,
  interpolationFaults,
  compilerFaults,
  builtinFaults,
  lookupFaults,
  samplerFaults,
  storageFaults,
  testFaults,
  blendingFaults,
  framebufferFaults,
].flat();

export function faultNamed(name: string): Fault {
  const fault = FAULTS.find((each) => each.name === name);
  if (fault) return fault;
  const names = FAULTS.map((each) => each.name);
  const related = names.filter((each) => name.length > 2 && each.includes(name.toLowerCase()));
  const hint = suggestion(name, related.length > 0 ? related : names);
  throw new InputError(
    `There is no fault ${quote(name)}: ${hint}\n\`rasterproof faults --list\` names them all.`,
  );
}
