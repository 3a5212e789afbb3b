/** What a result says in words and figures. */
import type { CaseResult, Finding } from '../../results.js';
import { counted, placeOfCause } from '../../wording.js';
import { h, type Child } from '../dom.js';
import { facts, paged, percent, toneOf } from '../widgets.js';

function diagnoses({ diagnosis }: CaseResult): Child {
  if (diagnosis?.length === 0) return 'None of the known faults explains the picture.';
  return diagnosis?.map(({ fault, description, explained }, at) => {
    const share = explained !== undefined && `explains ${percent(explained, 1)}`;
    const text = at === 0 ? h('strong', {}, description) : description;
    return h(
      'div',
      {},
      text,
      ' ',
      h('code', 'tag', fault),
      ' ',
      h('span', { class: 'muted', title: 'Of the wrong pixels' }, share),
    );
  });
}

function claims({ checks = [] }: CaseResult): Child {
  const lines = checks.map(({ claim, problem }) => {
    const [tone, word] = problem === undefined ? ['pass', '✓ holds'] : ['alarm', '✕ broken'];
    return h('div', {}, h('span', `badge ${tone}`, word), ' ', claim, problem && `: ${problem}`);
  });
  return lines.length > 0 && lines;
}

export function verdictPanel(result: CaseResult): Child {
  const { message, expectation, rerun, fault, warnings } = result;
  const details = facts([
    ['Diagnosis', diagnoses(result)],
    ['Claims', claims(result)],
    ['Expected', expectation && `${expectation.verdict}: ${expectation.reason}`],
    [
      'Rerun',
      rerun && [
        rerun.verdict,
        ' in a fresh process',
        result.flaky && rerun.message && `: ${rerun.message}`,
      ],
    ],
    ['Injected fault', fault],
    ['Warnings', !!warnings?.length && warnings.map((warning) => h('div', {}, warning))],
  ]);
  return (
    (message || details) && h('div', `callout ${toneOf(result)}`, h('p', {}, message), details)
  );
}

function findingPanel(finding: Finding): HTMLElement {
  const { description, pixels, source, cure } = finding;
  return h(
    'div',
    'panel',
    h('h3', {}, description, ' ', h('span', 'badge alarm', counted(pixels, 'pixel'))),
    facts([
      ['Where', placeOfCause(finding)],
      ['Line', source && h('code', {}, source.text.trim())],
      ['Usual cure', cure],
    ]),
  );
}

export function causes({ portability = [] }: CaseResult): Child {
  return portability.length > 0 && h('div', 'stack causes', paged(portability, 3, findingPanel));
}

function describeTightness({ tightness }: CaseResult): Child {
  if (!tightness) return false;
  const { drawn, pinned, free, meanWidth } = tightness;
  if (drawn === 0) return 'No fragment may reach any pixel.';
  return (
    `Of ${counted(drawn, 'drawn pixel')}, ${percent(pinned, drawn)} are pinned within 4/255 and ` +
    `${percent(free, drawn)} are left free. The mean width is ${meanWidth.toFixed(1)}/255.`
  );
}

/** Only a web address becomes a link. */
const address = (link: string): Child =>
  /^https?:\/\//i.test(link) ? h('a', { href: link, rel: 'noreferrer' }, link) : link;

function fileLinks(files: string[]): Child {
  return files.map((file) => {
    const href = `./${file.replace(/[^\w./-]/g, '')}`;
    return [h('a', { href }, file.replace(/^[^.]*\.|\.[0-9a-f]{8}(?=\.)/g, '')), ' '];
  });
}

export function particulars(result: CaseResult): Child {
  const { timings = {}, file, link, fuzz, files } = result;
  const times = Object.entries(timings).map(([part, ms]) => `${part} ${Number(ms).toFixed(1)} ms`);
  return facts([
    ['Tightness', describeTightness(result)],
    ['Fuzzing', fuzz && `${fuzz.property}, seed ${fuzz.seed}`],
    ['Scenes tried', fuzz?.runs],
    ['Inconclusive', fuzz?.inconclusive],
    ['Skipped', fuzz?.skipped],
    ['Shrinking steps', fuzz?.shrinks],
    ['Saved as', fuzz?.saved],
    ['Scene file', file],
    ['Bug report', link && address(link)],
    ['Beside this page', !!files?.length && fileLinks(files)],
    ['Time', times.join(', ')],
  ]);
}
