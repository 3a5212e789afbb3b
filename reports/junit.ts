/** junit.xml: a suite for each run. It is red exactly where the exit code is. */
import type { CaseResult, LazyResults, LazyRun, Problem } from './results.js';
import { isFailure, isUnexpected } from './tally.js';
import { describeVerdict, familyOf, placeOfCause, runLabels, visible } from './wording.js';

type Outcome = 'failure' | 'error' | 'skipped';
type Counts = Record<Outcome | 'tests', number>;
type Attributes = Record<string, string | number | undefined>;

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\n': '&#10;',
  '\t': '&#9;',
};

const escape = (text: string, special = /[&<>]/g): string =>
  visible(text).replace(special, (character) => ENTITIES[character]);

function tag(name: string, attributes: Attributes): string {
  const pairs = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${escape(String(value), /[&<>"\n\t]/g)}"`,
  );
  return `<${name}${pairs.join('')}>`;
}

const element = (name: string, attributes: Attributes, text = ''): string =>
  `${tag(name, attributes)}${escape(text)}</${name}>`;

function outcomeOf(result: CaseResult): Outcome | undefined {
  const { verdict } = result;
  if (isUnexpected(result))
    return verdict === 'crash' || verdict === 'timeout' ? 'error' : 'failure';
  return verdict === 'pass' ? undefined : 'skipped';
}

function details(result: CaseResult): string {
  const { message, note, spec, expectation, rerun, reproduce } = result;
  const lines = [
    message,
    note && `Proves: ${note}`,
    spec && `Spec: ${spec}`,
    expectation && `Expected to ${expectation.verdict}: ${expectation.reason}`,
    rerun && `Rerun: ${rerun.verdict}`,
    ...(result.diagnosis ?? []).map(({ description }) => `Diagnosis: ${description}`),
    ...(result.portability ?? []).map(
      (finding) => `${placeOfCause(finding)}: ${finding.description}. ${finding.cure}`,
    ),
    reproduce && `Reproduce: ${reproduce}`,
  ];
  return lines.filter(Boolean).join('\n');
}

function testCase(result: CaseResult, label: string): string {
  const { id, verdict, timings, file, stderr, expectation } = result;
  const outcome = outcomeOf(result);
  const isExcused = outcome === 'skipped' && isFailure(verdict);
  const reason = (isExcused ? expectation?.reason : undefined) ?? result.message;
  const message = describeVerdict(result) + (reason ? `: ${reason}` : '');
  const time = (((timings?.device ?? 0) + (timings?.reference ?? 0)) / 1000).toFixed(3);
  const parts = [
    tag('testcase', { name: id, classname: `${label}.${familyOf(id)}`, file, time }),
    outcome === 'skipped' && element(outcome, { message }),
    outcome &&
      outcome !== 'skipped' &&
      element(outcome, { message, type: verdict }, details(result)),
    stderr && element('system-err', {}, stderr),
  ];
  return `    ${parts.filter(Boolean).join('')}</testcase>\n`;
}

function countsOf(runs: LazyRun[], errors: number): Attributes {
  const counts: Counts = { tests: errors, error: errors, failure: 0, skipped: 0 };
  for (const { cases } of runs) {
    for (const result of cases) {
      counts.tests++;
      const outcome = outcomeOf(result);
      if (outcome) counts[outcome]++;
    }
  }
  const { tests, failure, error, skipped } = counts;
  return { tests, failures: failure, errors: error, skipped };
}

function* suite(run: LazyRun, label: string): Iterable<string> {
  const { renderer, software, profile } = run.device;
  const facts = { renderer, software, profile, fault: run.fault, partial: run.partial };
  yield `  ${tag('testsuite', { name: label, ...countsOf([run], 0), time: run.seconds })}\n`;
  yield '    <properties>\n';
  for (const [name, value] of Object.entries(facts)) {
    if (value !== undefined) yield `      ${element('property', { name, value: `${value}` })}\n`;
  }
  yield '    </properties>\n';
  for (const result of run.cases) yield testCase(result, label);
  yield '  </testsuite>\n';
}

function* problemSuite(problems: Problem[]): Iterable<string> {
  yield `  ${tag('testsuite', { name: 'problems', ...countsOf([], problems.length) })}\n`;
  for (const { file, message } of problems) {
    const opening = tag('testcase', { name: file ?? message, classname: 'problems' });
    yield `    ${opening}${element('error', { message })}</testcase>\n`;
  }
  yield '  </testsuite>\n';
}

export function* formatJunit({ runs, problems = [], partial }: LazyResults): Iterable<string> {
  // A reader of this file alone must not take an interrupted run for a green one.
  const errors =
    partial && problems.length === 0 ? [{ message: 'The results are partial.' }] : problems;
  yield '<?xml version="1.0" encoding="UTF-8"?>\n';
  yield `${tag('testsuites', { name: 'Rasterproof', ...countsOf(runs, errors.length) })}\n`;
  const labels = runLabels(runs);
  for (const [index, run] of runs.entries()) yield* suite(run, labels[index]);
  if (errors.length > 0) yield* problemSuite(errors);
  yield '</testsuites>\n';
}
