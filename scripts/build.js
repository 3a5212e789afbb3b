// Compiles the TypeScript that changed into dist/, tests included. Types are checked by `tsc`.
// A file named *.browser.ts runs in a page, so it is bundled with its imports.
import fs from 'node:fs';
import path from 'node:path';
import { root } from './setup/shell.js';

const dist = path.join(root, 'dist');
const FOLDERS = ['scene', 'reference', 'cases', 'reports', 'harness', 'bench', 'test'];

const filesUnder = (base, pattern) =>
  FOLDERS.filter((folder) => fs.existsSync(path.join(base, folder))).flatMap((folder) =>
    fs
      .readdirSync(path.join(base, folder), { recursive: true })
      .filter((name) => pattern.test(name))
      .map((name) => path.join(folder, name)),
  );
const outputOf = (source) => source.replace(/\.ts$/, '.js');
const changed = (file) => fs.statSync(file, { throwIfNoEntry: false })?.ctimeMs ?? 0;
const isBundle = (source) => source.endsWith('.browser.ts');

async function compile(entryPoints, options) {
  const { build } = await import('esbuild');
  const { outputFiles } = await build({
    entryPoints,
    absWorkingDir: root,
    outbase: root,
    outdir: dist,
    target: 'es2023',
    write: false,
    ...options,
  });
  for (const file of outputFiles) {
    // Renamed into place, so that a run under way never reads half a file.
    const partial = `${file.path}.${process.pid}`;
    fs.mkdirSync(path.dirname(file.path), { recursive: true });
    fs.writeFileSync(partial, file.contents);
    fs.renameSync(partial, file.path);
  }
}

const sources = filesUnder(root, /(?<!\.d)\.ts$|\.css$/);
const outputs = new Set(sources.map(outputOf));
for (const file of filesUnder(dist, /\.(js|css|map|d\.ts)$/)) {
  const output = file.replace(/\.map$/, '').replace(/\.d\.ts$/, '.js');
  if (!outputs.has(output)) fs.rmSync(path.join(dist, file), { force: true });
}

// By ctime, which also moves when an older file is copied back with its own mtime.
const stale = sources.filter(
  (source) => changed(path.join(root, source)) > changed(path.join(dist, outputOf(source))),
);
if (stale.length > 0) {
  try {
    await compile(sources.filter(isBundle), { bundle: true, format: 'iife' });
    await compile(
      stale.filter((source) => !isBundle(source)),
      { format: 'esm', sourcemap: 'linked' },
    );
  } catch (error) {
    // esbuild has printed its own errors.
    if (!error.errors) throw error;
    process.exit(1);
  }
}
