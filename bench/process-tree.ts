/** What Linux's /proc says of a process and of those that it started. */
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

/** Empty once the process is gone. */
export function procFile(pid: number, name: string): string {
  try {
    return fs.readFileSync(`/proc/${pid}/${name}`, 'utf8');
  } catch {
    return '';
  }
}

/** The fields after the command's name, which may itself hold spaces. */
const statOf = (pid: number): string[] =>
  procFile(pid, 'stat')
    .replace(/^.*\) /s, '')
    .split(' ');

export const isRunning = (pid: number): boolean => !['', 'Z'].includes(statOf(pid)[0]);

export function descendantsOf(pid: number): number[] {
  const all = fs.readdirSync('/proc').map(Number).filter(Boolean);
  const parents = new Map(all.map((one) => [one, Number(statOf(one)[1])]));
  const under = (parent: number): number[] =>
    all.filter((one) => parents.get(one) === parent).flatMap((one) => [one, ...under(one)]);
  return under(pid);
}

/** Watches a process to its end. Each sample adds up its peak and its descendants' so far, in kB. */
export async function memoryPeaksOf(root: number): Promise<number[]> {
  const peakOf = (pid: number): number =>
    Number(/VmHWM:\s*(\d+)/.exec(procFile(pid, 'status'))?.[1] ?? 0);
  const peaks: number[] = [];
  for (; isRunning(root); await sleep(100)) {
    peaks.push([root, ...descendantsOf(root)].reduce((total, pid) => total + peakOf(pid), 0));
  }
  return peaks;
}
