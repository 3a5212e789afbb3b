/** `npm run bench`. docs/performance.md describes each section. */
import os from 'node:os';
import { Argument, Command } from 'commander';
import { wholeNumber } from '../harness/cli/options.js';
import { formatMarkdown, type Hardware } from './markdown.js';
import { isMet, type Measurements } from './row.js';
import { catalogue } from './sections/catalogue.js';
import { fuzz } from './sections/fuzz.js';
import { memory } from './sections/memory.js';
import { pixels } from './sections/pixels.js';
import { scaling } from './sections/scaling.js';
import { startUp } from './sections/start-up.js';

interface Options {
  fuzzScenes: number;
  json?: boolean;
}

const SECTIONS: Record<string, (options: Options) => Measurements | Promise<Measurements>> = {
  pixels,
  catalogue,
  fuzz,
  'start-up': startUp,
  scaling,
  memory,
};

function thisMachine(): Hardware {
  return {
    cpu: os.cpus()[0].model.trim(),
    cores: os.availableParallelism(),
    memoryGiB: Math.round(os.totalmem() / 2 ** 30),
    node: process.versions.node,
    load: Number(os.loadavg()[0].toFixed(1)),
  };
}

async function bench(names: string[], options: Options): Promise<void> {
  const hardware = thisMachine();
  const all: Measurements = { rows: [] };
  for (const [name, section] of Object.entries(SECTIONS)) {
    if (names.length > 0 && !names.includes(name)) continue;
    console.error(`Measuring ${name}…`);
    try {
      const { rows, ...others } = await section(options);
      Object.assign(all, others).rows.push(...rows);
    } catch (error) {
      // The other sections take minutes, and are still worth having.
      console.error(`error: ${name}: ${(error as Error).message}`);
      process.exitCode = 1;
    }
  }
  hardware.renderer = all.renderer;
  const { workloads } = all;
  const rows = all.rows.map((row) => ({ ...row, met: isMet(row) }));
  console.log(
    options.json
      ? JSON.stringify({ hardware, rows, workloads }, undefined, 2)
      : formatMarkdown(hardware, rows, workloads),
  );
}

await new Command('npm run bench --')
  .description('measure Rasterproof against its speed and memory targets')
  .addArgument(new Argument('[section...]', 'none means all').choices(Object.keys(SECTIONS)))
  .option('--fuzz-scenes <n>', 'the length of the fuzz run', wholeNumber(1), 6000)
  .option('--json', 'print JSON in place of Markdown')
  .action(bench)
  .parseAsync();
