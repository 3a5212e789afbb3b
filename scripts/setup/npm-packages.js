import fs from 'node:fs';
import path from 'node:path';
import { root, run, say, stop } from './shell.js';

const modules = path.join(root, 'node_modules');
const readJson = (file) => JSON.parse(fs.readFileSync(path.join(root, file), 'utf8'));

function installedVersion(folder) {
  try {
    return readJson(path.join(folder, 'package.json')).version;
  } catch {
    return undefined;
  }
}

/** Whether node_modules holds what the lock file lists. Optional packages vary by platform. */
export function hasNpmPackages({ gl }) {
  // npm writes this file last, so an install that was cut short has none.
  if (!fs.existsSync(path.join(modules, '.package-lock.json'))) return false;
  return Object.entries(readJson('package-lock.json').packages).every(
    ([folder, { version, optional }]) =>
      folder === '' ||
      (optional && !(gl && folder === 'node_modules/gl')) ||
      installedVersion(folder) === version,
  );
}

/** Loading it also finds an addon that was built for another version of Node. */
export function hasGlAddon() {
  try {
    process.dlopen({ exports: {} }, path.join(modules, 'gl/build/Release/webgl.node'));
    return true;
  } catch {
    return false;
  }
}

function npm(...args) {
  // It would empty or rebuild a folder that another checkout owns.
  if (fs.lstatSync(modules, { throwIfNoEntry: false })?.isSymbolicLink()) {
    say(`node_modules is a link, so "npm ${args[0]}" is left to you, in the folder that it names.`);
    return true;
  }
  // npm hands the flags of the command that started us down to this one.
  return run([
    'npm',
    ...args,
    '--dry-run=false',
    '--json=false',
    '--loglevel=error',
    '--no-update-notifier',
  ]);
}

/** Without install scripts: npm would drop `gl` in silence if it failed to build. */
export function installNpmPackages() {
  say('installing npm packages');
  const flags = ['--ignore-scripts', '--include=dev', '--include=optional'];
  if (!npm('ci', ...flags, '--no-audit', '--no-fund'))
    stop('"npm ci" failed; its reason is above.');
}

export function buildGlAddon() {
  say('building the gl addon');
  // Most builds of Node come with their headers, which node-gyp would otherwise download.
  const prefix = path.join(process.execPath, '../..');
  if (fs.existsSync(path.join(prefix, 'include/node/node.h'))) {
    process.env.npm_config_nodedir ??= prefix;
  }
  if (!npm('rebuild', 'gl', '--ignore-scripts=false')) {
    say('gl did not build, so only the browser device can draw; see docs/install.md.');
  }
}
