#!/usr/bin/env node
import { CommanderError } from 'commander';
import { visible } from '../../reports/wording.js';
import { InputError } from '../../scene/errors.js';
import { DeviceError } from '../devices/device.js';
import { EXIT } from './exit.js';
import { createProgram } from './program.js';

const OWN_OPTIONS = ['-h', '--help', '-V', '--version'];

function reportError(error: unknown): number {
  // Commander has printed its own.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.ok : EXIT.badInput;
  if (error instanceof InputError || error instanceof DeviceError) {
    console.error(`error: ${visible(error.message)}`);
    return error instanceof InputError ? EXIT.badInput : EXIT.noDevice;
  }
  console.error('Rasterproof itself failed, which is a bug to report:', error);
  return EXIT.bug;
}

// A reader that leaves early, as `head` does, must not cost the report.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
// Node's own code for this is 1, which would blame the driver.
process.on('uncaughtException', (error) => process.exit(reportError(error)));

const words = process.argv.slice(2);
if (words[0]?.startsWith('-') && !OWN_OPTIONS.includes(words[0])) words.unshift('run');
try {
  await createProgram().parseAsync(words, { from: 'user' });
} catch (error) {
  process.exitCode = reportError(error);
}
