/** Loaded into a run, it notes the peak of the main process, which holds the jobs and the report. */
import fs from 'node:fs';
import { isMainThread } from 'node:worker_threads';

if (isMainThread && !process.send) {
  process.on('exit', () => fs.writeFileSync('peak.json', `${process.resourceUsage().maxRSS}`));
}
