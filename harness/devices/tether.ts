import { spawn } from 'node:child_process';
import { once } from 'node:events';

// Input ends when this process does, however it dies. The last line names the process group.
// A group that was never named gets a moment to end by itself before its folder goes.
const SCRIPT = `
while read -r line; do group=$line; done
if [ -z "$group" ]; then sleep 1
elif [ "$group" != none ]; then kill -s KILL -- "-$group"
fi 2>/dev/null
[ -z "$1" ] || rm -rf -- "$1" 2>/dev/null || { sleep 1; rm -rf -- "$1"; }
`;

export interface Tether {
  /** Names the leader of the process group to kill. */
  hold(pid: number): void;
  /** The group has ended, so its number must not be used again. Removes the folder. */
  release(): Promise<void>;
}

/**
 * A shell that kills a process group and removes a folder when this process ends. No handler of
 * ours runs after SIGKILL, and none in a child that is stuck in a driver; this needs neither.
 */
export function tether(folder = ''): Tether {
  // Windows ends children with their parent.
  if (process.platform === 'win32') return { hold: () => {}, release: () => Promise.resolve() };
  const shell = spawn('/bin/sh', ['-c', SCRIPT, 'rasterproof-tether', folder], {
    detached: true,
    // A worker's stderr stays open until its tether has finished, which lets the parent wait.
    stdio: ['pipe', 'ignore', folder ? 'inherit' : 'ignore'],
  });
  const ended = once(shell, 'exit').catch(() => {});
  shell.stdin?.on('error', () => {});
  return {
    hold: (pid) => void shell.stdin?.write(`${pid}\n`),
    release: async () => {
      shell.stdin?.end('none\n');
      await ended;
    },
  };
}
