/** How every format puts results into words. */
import type { CaseResult, Cause, Character, RunInfo } from './results.js';
import { isFailure, isUnexpected } from './tally.js';

/** Cases whose ids have no slash, as scene files often do, are one family. */
export function familyOf(id: string): string {
  const slash = id.indexOf('/');
  return slash > 0 ? id.slice(0, slash) : 'scenes';
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

/** What, beside the device, makes a run's pictures what they are. */
export function settingsOf({ device, fault }: RunInfo): string[] {
  const variables = Object.entries(device.environment ?? {}).map((entry) => entry.join('='));
  return [...variables.sort(), ...(fault ? [`fault ${fault}`] : [])];
}

/** A short name for each run: its device's, and whatever tells it from its namesakes. */
export function runLabels(runs: RunInfo[]): string[] {
  const traits: ((run: RunInfo, index: number) => string | undefined)[] = [
    (run) => settingsOf(run).join(' '),
    (run) => run.command,
    (run) => run.device.renderer,
    (run) => run.device.profile,
    (run) => run.shard && `shard ${run.shard.index}/${run.shard.count}`,
    (_, index) => `#${index + 1}`,
  ];
  return traits.reduce(
    (labels, trait) => {
      const values = runs.map(trait);
      return labels.map((label, index) => {
        const value = values[index];
        const tellsApart = labels.some((other, at) => other === label && values[at] !== value);
        return value && tellsApart ? `${label} · ${value}` : label;
      });
    },
    runs.map((run) => run.device.name),
  );
}

/** What qualifies a verdict, such as "flaky" or "was pass". */
export function remarksOn(result: CaseResult): string[] {
  const { verdict, flaky, previous } = result;
  return [
    isFailure(verdict) && !isUnexpected(result) && 'expected',
    !isFailure(verdict) && isUnexpected(result) && 'unexpected',
    flaky && 'flaky',
    previous && (previous === 'absent' ? 'new' : `was ${previous}`),
  ].filter((remark) => typeof remark === 'string');
}

export function describeVerdict(result: CaseResult): string {
  const remarks = remarksOn(result).join(', ');
  return remarks ? `${result.verdict} (${remarks})` : result.verdict;
}

export function placeOfCause({
  pass,
  draw,
  source,
}: Pick<Cause, 'pass' | 'draw' | 'source'>): string {
  const field = `passes[${pass}].draws[${draw}]`;
  return source ? `${field}, ${source.stage} shader, line ${source.line}` : field;
}

export function describeCharacter(character: Character = {}): [trait: string, value?: string][] {
  const { subpixelBits, tieRule, mipLevelError, mediumpBits } = character;
  const signed = (level: number): string => `${level > 0 ? '+' : ''}${level.toFixed(3)}`;
  return [
    ['Effective subpixel bits', subpixelBits?.toString()],
    ['Tie rule', tieRule],
    ['Mip level error', mipLevelError?.map(signed).join(' to ')],
    ['Real mediump precision', mediumpBits === undefined ? undefined : counted(mediumpBits, 'bit')],
  ];
}

/** Writes out the characters that a terminal would obey, that hide text or that XML forbids. */
export function visible(text: string): string {
  return text.replace(
    /(?![\n\t])[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029\ufffe\uffff]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function oneLine(text: string): string {
  return visible(text.replace(/[\r\n\t]+/g, ' '));
}

/** A case's id as part of a file's name, safe on every system and in any shell. */
export function fileStem(id: string): string {
  return id.replace(/\W+/g, '-').replace(/^-|-$/g, '').slice(0, 100) || 'case';
}
