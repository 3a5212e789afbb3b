/** Attachments stay packed in the page until something shows them. */
import type { Scene } from '../../scene/scene.js';
import { keysOf, unpackPictures, unpackScene } from '../evidence/unpack.js';
import type { DataSource, Pictures } from '../evidence/unpack.js';
import { dataId } from '../page/records.js';
import type { Attachments, CaseResult } from '../results.js';

async function inflate(key: string): Promise<Uint8Array | undefined> {
  const text = document.getElementById(dataId(key))?.textContent;
  if (!text) return undefined;
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate'));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

async function sourceOf(attachments: Attachments): Promise<DataSource> {
  const keys = keysOf(attachments);
  const inflated = await Promise.all(keys.map(inflate));
  const byKey = new Map(keys.map((key, at) => [key, inflated[at]]));
  return (key) => byKey.get(key);
}

export async function loadPictures({ attachments }: CaseResult): Promise<Pictures> {
  const wanted = { ...attachments, scene: undefined, arrays: undefined };
  return unpackPictures(wanted, await sourceOf(wanted));
}

export async function loadScene({ attachments = {} }: CaseResult): Promise<Scene | undefined> {
  const { scene, arrays } = attachments;
  return unpackScene(attachments, await sourceOf({ scene, arrays }));
}

/** True when the page lacks some of what the case attached. */
export function isAbridged({ attachments }: CaseResult): boolean {
  return keysOf(attachments).some((key) => !document.getElementById(dataId(key)));
}
