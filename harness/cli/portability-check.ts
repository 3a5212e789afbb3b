import { portability, render, validateShaders } from '../../reference/index.js';
import { packEvidence } from '../../reports/evidence/pack.js';
import type { CaseResult, Finding } from '../../reports/results.js';
import { counted, oneLine, placeOfCause } from '../../reports/wording.js';
import type { RunWriter } from '../../reports/writer.js';
import { InputError } from '../../scene/errors.js';
import type { Scene } from '../../scene/scene.js';
import type { Examination } from '../examine.js';
import { withCase } from '../run/load.js';
import { openReportFor } from '../run/report.js';
import { commandLine, fileWord } from '../run/reproduce.js';
import { errorOf, selectCases } from '../run/selection.js';
import type { Settings } from '../run/settings.js';
import { Terminal } from '../run/terminal.js';
import { conclude } from './conclude.js';

const DEVICE = { name: 'portability', renderer: 'any conforming GPU', profile: 'minimum' };
const SAME = 'Every conforming GPU draws this alike, apart from edge pixels and rounding.';
const SOURCE_CHARACTERS = 160;

function describeFindings(findings: Finding[], { width, height }: Scene): string {
  const [{ description, pixels }] = findings;
  const others = findings.length > 1 ? `, and ${counted(findings.length - 1, 'more cause')}` : '';
  const share = `${pixels.toLocaleString('en-US')} of ${counted(width * height, 'pixel')}`;
  return `Conforming GPUs may draw this differently: ${description} (${share})${others}.`;
}

function assess(scene: Scene): Examination {
  const { id, note, spec, link } = scene;
  const warnings = validateShaders(scene);
  const { spread, findings } = portability(scene);
  return {
    result: {
      id,
      verdict: findings.length > 0 ? 'fail' : 'pass',
      message: findings.length > 0 ? describeFindings(findings, scene) : SAME,
      ...{ note, spec, link, portability: findings },
      warnings: warnings.length > 0 ? warnings : undefined,
    },
    evidence: packEvidence({ scene, nominal: render(scene), spread }),
  };
}

function print(terminal: Terminal, result: CaseResult): void {
  const { id, file = id, portability: findings = [], warnings = [] } = result;
  const outcome = `may differ between conforming GPUs, for ${counted(findings.length, 'reason')}`;
  terminal.say(oneLine(`${file}: ${findings.length > 0 ? outcome : SAME}`), 'bold');
  findings.forEach((finding, rank) => {
    const { description, kind, pixels, source, cure } = finding;
    terminal.say(oneLine(`  ${rank + 1}. ${description} [${kind}]: ${counted(pixels, 'pixel')}`));
    terminal.say(`     ${placeOfCause(finding)}`);
    if (source) terminal.say(`       ${oneLine(source.text.trim().slice(0, SOURCE_CHARACTERS))}`);
    terminal.say(`     Cure: ${cure}`);
  });
  for (const warning of warnings) terminal.warn(oneLine(`${file}: ${warning}`));
}

export async function checkPortability(selectors: string[], settings: Settings): Promise<void> {
  const { cases, problems } = await selectCases(selectors);
  const report = await openReportFor(settings);
  const terminal = new Terminal(settings);
  let run: RunWriter | undefined;
  for (const name of cases) {
    const { id, file } = name;
    const assessed = await withCase(name, async (scene) => assess(scene)).catch((error) => {
      if (!(error instanceof InputError)) throw error;
      problems.push({ file, message: error.message });
    });
    if (!assessed) continue;
    run ??= report.addRun({ device: DEVICE, command: 'portability' });
    const reproduce = commandLine('portability', fileWord(file ?? id));
    print(terminal, run.add({ ...assessed.result, file, reproduce }, assessed.evidence));
  }
  if (!run) throw errorOf(problems);
  for (const problem of problems) {
    report.addProblem(problem);
    terminal.problem(problem);
  }
  await conclude(report.finish(), terminal, settings);
}
