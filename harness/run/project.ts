/** The two places that hold regression cases and expectations: this package and the user's. */
import fs from 'node:fs';
import path from 'node:path';

/** Above dist/harness/run/. */
export const PACKAGE_ROOT = path.resolve(import.meta.dirname, '../../..');

/** The nearest folder with a package.json, from the current one upwards; else the current one. */
export function projectRoot(): string {
  for (let folder = process.cwd(); ; folder = path.dirname(folder)) {
    if (fs.existsSync(path.join(folder, 'package.json'))) return folder;
    if (folder === path.dirname(folder)) return process.cwd();
  }
}

/** A path as short as it can be from the current folder, for messages and commands. */
export function shortPath(file: string): string {
  const relative = path.relative(process.cwd(), file);
  return relative.length < file.length ? relative || '.' : file;
}

/** The JSON files directly in a folder, in an order that is the same on every machine. */
export function jsonFilesIn(folder: string): string[] {
  return fs
    .readdirSync(folder, { withFileTypes: true })
    .filter((entry) => /^[^.].*\.jsonc?$/is.test(entry.name) && !entry.isDirectory())
    .map((entry) => path.join(folder, entry.name))
    .sort();
}

/** The files in cases/KIND/ of the user's project, and then of this package. */
export function keptFiles(kind: 'regressions' | 'expectations'): string[][] {
  return [...new Set([projectRoot(), PACKAGE_ROOT])]
    .map((root) => shortPath(path.join(root, 'cases', kind)))
    .map((folder) => (fs.existsSync(folder) ? jsonFilesIn(folder) : []));
}
