import fs from 'node:fs';
import path from 'node:path';
import { Command } from 'commander';
import { visible } from '../../reports/wording.js';
import { PACKAGE_ROOT } from '../run/project.js';
import * as add from './add.js';
import * as doctor from './doctor.js';
import * as faults from './faults.js';
import * as fuzz from './fuzz.js';
import * as judge from './judge.js';
import * as list from './list.js';
import * as merge from './merge.js';
import * as portability from './portability.js';
import * as run from './run.js';
import * as shrink from './shrink.js';

/** In the order of the help. Each loads what it needs only when it is run. */
const COMMANDS = [run, judge, fuzz, shrink, add, faults, merge, portability, list, doctor];

const EXIT_HELP = `
Exit codes:
  0  nothing unexpected
  1  an unexpected fail, crash, timeout or pass; for portability, a finding
  2  bad input or usage
  3  no usable device
  4  nothing was decided: every case was skip or inconclusive`;

export function createProgram(): Command {
  const manifest = fs.readFileSync(path.join(PACKAGE_ROOT, 'package.json'), 'utf8');
  const { description, version } = JSON.parse(manifest) as Record<string, string>;
  const program = new Command('rasterproof')
    .description(description)
    .version(version)
    .addHelpText('after', EXIT_HELP)
    .configureOutput({ outputError: (text, write) => write(visible(text)) })
    .showHelpAfterError('(add --help for usage)')
    .exitOverride();
  for (const { define } of COMMANDS) define(program);
  return program;
}
