/** The whole catalogue with its report, as on a fresh CI machine: every shader is compiled anew. */
import { readResults } from '../../reports/read.js';
import type { CaseResult } from '../../reports/results.js';
import { inScratchFolder, rasterproof } from '../processes.js';
import { figure, type Measurements } from '../row.js';
import { sum } from '../sampling.js';

const NO_SHADER_CACHE = { variables: { MESA_SHADER_CACHE_DISABLE: 'true' } };

function runWith(jobs: number): Promise<{ seconds: number; cases: CaseResult[] }> {
  return inScratchFolder(async (out) => {
    const { seconds } = await rasterproof(['run', '--jobs', `${jobs}`], out, NO_SHADER_CACHE);
    return { seconds, cases: readResults(out).results.runs[0].cases };
  });
}

export async function catalogue(): Promise<Measurements> {
  const one = await runWith(1);
  const two = await runWith(2);
  // With one job the reference and the driver take turns, so neither waits for a core.
  const drawn = one.cases.filter(({ timings }) => timings?.device !== undefined);
  const [reference, driver] = (['reference', 'device'] as const).map(
    (part) => sum(drawn.map(({ timings }) => timings?.[part] ?? 0)) / 1000,
  );
  return {
    rows: [
      {
        measure: "Reference and judging ÷ the driver's own time, over the catalogue",
        value: reference / driver,
        target: { atMost: 1 },
        detail: `${figure(reference)} s and ${figure(driver)} s`,
      },
      {
        measure: 'The catalogue with its report, 2 jobs',
        value: (1000 * two.seconds) / two.cases.length,
        unit: 's per 1,000 cases',
        target: { atMost: 30 },
        detail: `${figure(two.cases.length)} cases in ${figure(two.seconds)} s`,
      },
      {
        measure: 'The catalogue: 1 job ÷ 2 jobs',
        value: one.seconds / two.seconds,
        target: { atLeast: 1.6 },
        detail: `${figure(one.seconds)} s and ${figure(two.seconds)} s`,
      },
    ],
  };
}
