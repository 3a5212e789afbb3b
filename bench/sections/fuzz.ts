/** The pace of fuzzing, and whether its memory grows. */
import { EXIT } from '../../harness/cli/exit.js';
import { memoryPeaksOf } from '../process-tree.js';
import { inScratchFolder, rasterproof } from '../processes.js';
import { figure, type Measurements } from '../row.js';

export function fuzz({ fuzzScenes }: { fuzzScenes: number }): Promise<Measurements> {
  return inScratchFolder(async (out) => {
    const options = ['--seed', '1', '--runs', `${fuzzScenes}`, '--jobs', '2'];
    // A long run may meet a bug of the driver, which must neither end it nor hold it up.
    options.push('--findings', `${fuzzScenes}`, '--shrink-time', '0.1');
    const exitCodes = [EXIT.ok, EXIT.unexpected];
    const running = rasterproof(['fuzz', 'fixed-shaders', ...options], out, { exitCodes });
    const [{ seconds }, peaks] = await Promise.all([running, memoryPeaksOf(running.pid)]);
    const [halfway, end] = [peaks.slice(0, Math.ceil(peaks.length / 2)), peaks].map(
      (samples) => Math.max(...samples) / 1024,
    );
    return {
      rows: [
        {
          measure: 'Fuzzing at 64×64 with fixed shaders, 2 jobs',
          value: fuzzScenes / seconds,
          unit: 'scenes a second',
          target: { atLeast: 300 },
          detail: `${figure(fuzzScenes)} scenes in ${figure(seconds)} s`,
        },
        {
          measure: `Peak memory over ${figure(fuzzScenes)} fuzz scenes ÷ that over the first half`,
          value: end / halfway,
          target: { atMost: 1.1 },
          detail: `${figure(end)} MB and ${figure(halfway)} MB, all processes`,
        },
      ],
    };
  });
}
