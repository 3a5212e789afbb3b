// Debian and Ubuntu packages. One that stays missing does not stop the command that follows:
// that command may not need it, and says what is wrong if it does.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import readline from 'node:readline/promises';
import { onPath, run, say } from './shell.js';

const isUbuntu =
  fs.existsSync('/etc/os-release') && /^ID=ubuntu$/m.test(fs.readFileSync('/etc/os-release'));

/** A package with `commands` is not needed when one of them is on PATH, whatever put it there. */
export const COMPILER = [
  { name: 'g++', commands: ['g++'] },
  { name: 'make', commands: ['make'] },
  { name: 'python3', commands: ['python3'] },
];
const MESA = [{ name: 'libgl1' }, { name: 'libgl1-mesa-dri' }, { name: 'libxext6' }];
const XVFB = { name: 'xvfb', commands: ['Xvfb'] };
const VULKAN = [{ name: 'libvulkan1' }, { name: 'mesa-vulkan-drivers' }];
const CHROMIUM = {
  name: isUbuntu ? 'chromium-browser' : 'chromium',
  commands: ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'],
};

/** The packages of the default device, and of the devices that are named among `words`. */
export function driverPackages(words) {
  return [
    ...MESA,
    XVFB,
    ...(words.includes('vulkan') ? VULKAN : []),
    ...(words.includes('browser') && !process.env.RASTERPROOF_CHROMIUM ? [CHROMIUM] : []),
  ];
}

/** With no dpkg to ask, a library is taken to be there. */
function missingAmong(packages) {
  const libraries = packages.filter(({ commands }) => !commands).map(({ name }) => name);
  const format = '--showformat=${Package} ${db:Status-Status}\n';
  const query = spawnSync('dpkg-query', ['--show', format, ...libraries], { encoding: 'utf8' });
  const isInstalled = (name) =>
    query.error !== undefined || query.stdout.split('\n').includes(`${name} installed`);
  return packages.filter(({ name, commands }) => !(commands?.some(onPath) ?? isInstalled(name)));
}

async function userAgrees(question) {
  if (!process.stdin.isTTY || !process.stderr.isTTY) return false;
  const terminal = readline.createInterface({ input: process.stdin, output: process.stderr });
  terminal.on('SIGINT', () => process.exit(130));
  const ended = new Promise((resolve) => terminal.on('close', () => resolve('')));
  const answer = await Promise.race([terminal.question(question), ended]).catch(() => '');
  terminal.close();
  return /^y(es)?$/i.test(answer.trim());
}

/** Installs without asking only as root or in CI. */
export async function installSystemPackages(packages) {
  if (process.platform !== 'linux') return;
  const names = missingAmong(packages).map(({ name }) => name);
  if (names.length === 0) return;
  if (!onPath('apt-get')) {
    say(`install this system's equivalents of ${names.join(', ')}; docs/install.md lists them.`);
    return;
  }

  const isRoot = process.getuid() === 0;
  const inCi = !/^(|0|false)$/i.test(process.env.CI ?? '');
  const install = ['install', '-y', '--no-install-recommends', ...names];
  const prefix = isRoot ? '' : 'sudo ';
  const byHand = `\n  ${prefix}apt-get update && ${prefix}apt-get ${install.join(' ')}`;
  if (!isRoot && !inCi) {
    say(`system packages are missing. This installs them:${byHand}`);
    if (!(await userAgrees('Run it now? [y/N] '))) return;
  }
  say(`installing ${names.join(', ')}`);

  // In CI nobody is there to type a password.
  const sudo = isRoot ? [] : ['sudo', ...(inCi ? ['-n'] : [])];
  const aptGet = [...sudo, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq'];
  // One unreachable source fails the update, though the packages may come from another.
  run([...aptGet, 'update']);
  if (!run([...aptGet, '-o', 'DPkg::Lock::Timeout=300', ...install])) {
    say(`could not install ${names.join(', ')}. Run this yourself:${byHand}`);
  }
}
