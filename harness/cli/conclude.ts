import fs from 'node:fs';
import { pipeline } from 'node:stream/promises';
import type { ReportSummary } from '../../reports/writer.js';
import type { Terminal } from '../run/terminal.js';
import { EXIT } from './exit.js';

function exitCodeOf({ problems, tally }: ReportSummary): number {
  const { total, unexpected, verdicts } = tally;
  if (problems.length > 0) return EXIT.badInput;
  if (unexpected > 0) return EXIT.unexpected;
  return verdicts.skip + verdicts.inconclusive === total ? EXIT.undecided : EXIT.ok;
}

/** Ends a command that wrote a report: prints the summary and the JSON, and sets the exit code. */
export async function conclude(
  summary: ReportSummary,
  terminal: Terminal,
  { json }: { json?: boolean },
): Promise<void> {
  terminal.summary(summary);
  process.exitCode = exitCodeOf(summary);
  if (!json) return;
  await pipeline(fs.createReadStream(summary.results), process.stdout, { end: false }).catch(
    (error: NodeJS.ErrnoException) => {
      // The reader has seen all that it wants.
      if (error.code !== 'EPIPE') throw error;
    },
  );
}
