import type { Command } from 'commander';
import { visible } from '../../reports/wording.js';
import type { RouteReport } from '../devices/survey.js';
import type { Settings } from '../run/settings.js';
import { EXIT } from './exit.js';
import { addOptions } from './options.js';

function describeRoute({
  name,
  route,
  usable,
  renderer,
  software,
  cause,
  fix,
}: RouteReport): string {
  const details = usable
    ? [`${renderer}: ${software ? 'a SOFTWARE driver' : 'hardware'}`]
    : [`Cause: ${cause}`, `Fix: ${fix}`];
  const lines = [`${usable ? 'ok    ' : 'FAILED'} ${name} (${route})`, ...details].join('\n');
  return lines.replaceAll('\n', '\n       ');
}

function conclusion(usable: RouteReport[]): string {
  if (usable.length === 0) return 'No device is usable. judge, portability and merge need none.';
  return usable.every(({ software }) => software)
    ? 'Only software drivers were found, so a run here tests no GPU hardware.'
    : 'A hardware driver was found.';
}

async function doctor(settings: Settings): Promise<void> {
  const { surveyRoutes } = await import('../devices/survey.js');
  const routes = await surveyRoutes(settings);
  const usable = routes.filter((route) => route.usable);
  if (settings.json) console.log(JSON.stringify({ routes }, undefined, 2));
  else console.log(visible([...routes.map(describeRoute), '', conclusion(usable)].join('\n')));
  if (usable.length === 0) process.exitCode = EXIT.noDevice;
}

export function define(program: Command): void {
  const command = program
    .command('doctor')
    .description('try each route to a driver, and say how to fix those that fail');
  addOptions(command, 'device', 'requireHardware', 'requireRenderer', 'timeout', 'json').action(
    doctor,
  );
}
