/** The reference beside one thread of llvmpipe. */
import { fileURLToPath } from 'node:url';
import { Xvfb } from '../../harness/devices/xvfb.js';
import { runNode } from '../processes.js';
import { figure, type Measurements, type Row, type WorkloadTimes } from '../row.js';
import { geometricMean } from '../sampling.js';

const SIDE_BY_SIDE = fileURLToPath(new URL('../side-by-side.js', import.meta.url));
/** The workloads whose cost is all in their pixels. */
const FULL_SCREEN = ['color', 'projector', 'floor', 'lighting'];

function meanRow(measure: string, ratios: number[]): Row {
  const detail = `from ${figure(Math.min(...ratios))} to ${figure(Math.max(...ratios))}`;
  return { measure, value: geometricMean(ratios), target: { atMost: 8 }, detail };
}

export async function pixels(): Promise<Measurements> {
  const xvfb = new Xvfb();
  try {
    const variables = { DISPLAY: await xvfb.display(), LP_NUM_THREADS: '0' };
    const { stdout } = await runNode([SIDE_BY_SIDE], { variables });
    const { renderer, workloads } = JSON.parse(stdout) as {
      renderer: string;
      workloads: WorkloadTimes[];
    };
    const rows = [
      meanRow(
        'Nominal picture ÷ one-thread llvmpipe, geometric mean of the first four workloads',
        workloads
          .filter(({ name }) => FULL_SCREEN.includes(name))
          .map(({ nominal, llvmpipe }) => nominal / llvmpipe),
      ),
      meanRow(
        'Full bounds ÷ nominal picture, geometric mean of all workloads',
        workloads.map(({ bounds, nominal }) => bounds / nominal),
      ),
    ];
    return { rows, workloads, renderer };
  } finally {
    await xvfb.stop();
  }
}
