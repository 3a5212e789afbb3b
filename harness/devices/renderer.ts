import { matchesGlob } from '../glob.js';

const SOFTWARE =
  /llvmpipe|lavapipe|softpipe|swrast|swiftshader|\bswr\b|software|basic render|\bwarp\b|gdi generic/i;

export function isSoftware(renderer: string): boolean {
  return SOFTWARE.test(renderer);
}

/** Whether the renderer contains the pattern, in any letter case; `*` stands for any text. */
export function matchesRenderer(pattern: string, renderer: string): boolean {
  return matchesGlob(`*${pattern.toLowerCase()}*`, renderer.toLowerCase());
}
