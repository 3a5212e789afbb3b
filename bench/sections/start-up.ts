/** What somebody waits for who reruns one case. */
import { inScratchFolder, rasterproof } from '../processes.js';
import type { Measurements } from '../row.js';
import { median } from '../sampling.js';

const CASE = 'mip-level/floor-linear-mipmap-linear';
const SAMPLES = 5;

export function startUp(): Promise<Measurements> {
  return inScratchFolder(async (out) => {
    const run = async (): Promise<number> => (await rasterproof(['run', CASE], out)).seconds;
    await run();
    const samples: number[] = [];
    while (samples.length < SAMPLES) samples.push(await run());
    return {
      rows: [
        {
          measure: 'One case from a warm checkout, start to exit',
          value: median(samples),
          unit: 's',
          target: { atMost: 1 },
          detail: CASE,
        },
      ],
    };
  });
}
