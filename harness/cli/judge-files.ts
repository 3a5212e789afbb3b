import { MINIMUM_PROFILE, render } from '../../reference/index.js';
import { InputError } from '../../scene/errors.js';
import { readPng } from '../../scene/png.js';
import { describeAttempt } from '../examine.js';
import { withCase } from '../run/load.js';
import { openReportFor } from '../run/report.js';
import { commandLine, fileWord } from '../run/reproduce.js';
import { selectOneCase } from '../run/selection.js';
import type { Settings } from '../run/settings.js';
import { Terminal } from '../run/terminal.js';
import { judgeScreenshot, sizeProblem } from '../screenshot.js';
import { conclude } from './conclude.js';

const DEVICE = { name: 'screenshot', renderer: 'unknown', profile: 'minimum' };

export async function judgeFiles(selector: string, png: string, settings: Settings): Promise<void> {
  if (settings.profile === 'device') {
    throw new InputError('--profile device: a screenshot has no device to ask; use minimum');
  }
  const name = await selectOneCase(selector);
  const picture = readPng(png);
  const report = await openReportFor(settings);
  const outcome = await withCase(name, async (scene) => {
    const problem = sizeProblem(scene, picture);
    // Not thrown from here, where the scene's file would be blamed.
    if (problem) return new InputError(`${png}: ${problem}`);
    const nominal = render(scene);
    const judgement = judgeScreenshot(scene, picture, MINIMUM_PROFILE);
    const attempt = { verdict: judgement.verdict, message: judgement.message, picture, judgement };
    return describeAttempt(scene, MINIMUM_PROFILE, attempt, nominal);
  });
  if (outcome instanceof InputError) throw outcome;

  const reproduce = commandLine('judge', fileWord(selector), fileWord(png));
  const run = report.addRun({ device: DEVICE, command: 'judge', planned: 1 });
  const result = run.add({ ...outcome.result, file: name.file, reproduce }, outcome.evidence);
  const terminal = new Terminal(settings);
  terminal.result(result, 1, 1);
  await conclude(report.finish(), terminal, settings);
}
