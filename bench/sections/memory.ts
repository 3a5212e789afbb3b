/** The memory of the `judge` command over a full-HD screenshot, report included. */
import fs from 'node:fs';
import path from 'node:path';
import { render } from '../../reference/index.js';
import { encodePng } from '../../scene/png.js';
import { inScratchFolder, MAIN, runNode } from '../processes.js';
import { figure, type Measurements } from '../row.js';
import { WORKLOADS } from '../workloads.js';

/** One has a texture in every pixel; the other has a depth buffer and an edge in most. */
const JUDGED = ['projector', 'mesh'];
/** Makes the peak, in kB, a process's last line. Watching from outside could miss a late one. */
const PRINT_PEAK =
  'data:text/javascript,process.on("exit", () => console.log(process.resourceUsage().maxRSS))';

async function peakMegabytes(name: string, folder: string): Promise<number> {
  const scene = { ...WORKLOADS[name](), width: 1920, height: 1080 };
  const [sceneFile, png, out] = ['.json', '.png', ''].map((end) => path.join(folder, name + end));
  fs.writeFileSync(sceneFile, JSON.stringify(scene));
  fs.writeFileSync(png, encodePng(render(scene)));
  const { stdout } = await runNode([
    '--import',
    PRINT_PEAK,
    MAIN,
    'judge',
    sceneFile,
    png,
    '--out',
    out,
  ]);
  return Number(stdout.trimEnd().split('\n').at(-1)) / 1024;
}

export function memory(): Promise<Measurements> {
  return inScratchFolder(async (folder) => {
    const peaks: number[] = [];
    for (const name of JUDGED) peaks.push(await peakMegabytes(name, folder));
    return {
      rows: [
        {
          measure: 'Peak memory, judging 1920×1080',
          value: Math.max(...peaks),
          unit: 'MB',
          target: { atMost: 500 },
          detail: JUDGED.map((name, index) => `${name} ${figure(peaks[index])} MB`).join(', '),
        },
      ],
    };
  });
}
