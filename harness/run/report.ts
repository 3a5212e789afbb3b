import type { Report } from '../../reports/writer.js';
import { DEFAULT_OUT, type Settings } from './settings.js';

/** Throws an InputError if the folder or the baseline cannot be used. */
export async function openReportFor({ out, baseline }: Settings): Promise<Report> {
  const { openReport } = await import('../../reports/writer.js');
  const earlier = baseline
    ? (await import('../../reports/read.js')).readResults(baseline)
    : undefined;
  return openReport(out ?? DEFAULT_OUT, { baseline: earlier });
}
