/**
 * The PNGs and the scene of each failure. A file's name ends in the hash of its content, so a file
 * that we wrote, and that nobody has edited since, is known for ours without any list.
 */
import fs from 'node:fs';
import path from 'node:path';
import { encodePng } from '../../scene/png.js';
import { formatScene } from '../../scene/write.js';
import { PICTURES, type PictureName } from '../evidence/overlays.js';
import { contentHash } from '../evidence/pack.js';
import { unpackPictures, unpackScene, type DataSource } from '../evidence/unpack.js';
import type { CaseResult } from '../results.js';
import { fileStem } from '../wording.js';
import { FAILURES, makeFolder, type Folder } from './folder.js';

const SAVED: PictureName[] = ['actual', 'nominal', 'diff', 'outside', 'heat-map'];
const NAME = /^([\w-]+)\.[a-z-]+\.([0-9a-f]{8})\.(?:png|json)$/;

const shortHash = (content: Uint8Array | string): string => contentHash(content).slice(0, 8);

/** Returns their paths within the folder. */
export function writeFailureFiles(
  folder: Folder,
  { id, attachments = {} }: CaseResult,
  source: DataSource,
): string[] {
  function write(role: string, extension: string, content: Uint8Array | string): string {
    const name = `${FAILURES}/${fileStem(id)}.${role}.${shortHash(content)}.${extension}`;
    makeFolder(folder.pathOf(FAILURES));
    if (!fs.existsSync(folder.pathOf(name))) fs.writeFileSync(folder.pathOf(name), content);
    return name;
  }
  const pictures = unpackPictures(attachments, source);
  const files = SAVED.flatMap((name) => {
    const image = PICTURES[name](pictures);
    return image ? write(name, 'png', encodePng(image)) : [];
  });
  const scene = unpackScene(attachments, source);
  return scene ? [...files, write('scene', 'json', formatScene(scene))] : files;
}

/**
 * Removes the files of earlier failures. A failure whose scene is among the `inputs` is being
 * replayed, and keeps its files, so that the same command works again.
 */
export function removeStaleFiles(folder: Folder, current: Set<string>, inputs: string[]): void {
  const directory = path.resolve(folder.pathOf(FAILURES));
  if (!fs.statSync(directory, { throwIfNoEntry: false })?.isDirectory()) return;
  const replayed = new Set(inputs.flatMap((file) => NAME.exec(path.basename(file))?.[1] ?? []));
  const entries = fs.readdirSync(directory, { withFileTypes: true });
  const stale = entries.filter((entry) => {
    const [, stem, hash] = NAME.exec(entry.name) ?? [];
    if (!hash || !entry.isFile() || replayed.has(stem)) return false;
    if (current.has(`${FAILURES}/${entry.name}`)) return false;
    return shortHash(fs.readFileSync(path.join(directory, entry.name))) === hash;
  });
  for (const { name } of stale) fs.rmSync(path.join(directory, name), { force: true });
}
