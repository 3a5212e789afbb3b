/**
 * Makes any scene smaller for as long as it stays interesting. fast-check could shrink only what it
 * generated, and only within its generator's shapes, so this works on the scene itself.
 */
import { createHash } from 'node:crypto';
import { validateShaders } from '../../../reference/index.js';
import { InputError } from '../../../scene/errors.js';
import { parseScene } from '../../../scene/parse.js';
import type { Draw, Scene } from '../../../scene/scene.js';
import { all, at, by, dropKeys, dropRuns, eachItem, eachValue, type Edits } from './edits.js';
import { smallerExpressions } from './expressions.js';
import { fewerVertices, plainerVertices, rounderVertices } from './geometry.js';
import { fewerDraws, smallerPicture, withoutUnusedTextures } from './passes.js';
import { fewerUniforms, lessState, plainerClear, rounderSettings } from './state.js';
import { fewerStatements, preprocessed, pruned } from './statements.js';
import { plainerTexture, smallerTexture } from './textures.js';

const inDraws = (edits: Edits<Draw>): Edits<Scene> =>
  at('passes', eachItem(at('draws', eachItem(edits))));
const inShaders = (edits: Edits<string>): Edits<Scene> =>
  inDraws(all(at('fragment', edits), at('vertex', edits)));

interface Stage {
  edits: Edits<Scene>;
  /** After a success, go back to the boldest edit. Otherwise go on from the same place. */
  restarts?: boolean;
}

/** Those that make every later attempt cheaper come first. */
const STAGES: Stage[] = [
  { edits: fewerDraws, restarts: true },
  { edits: smallerPicture, restarts: true },
  { edits: inDraws(fewerVertices), restarts: true },
  {
    edits: (scene) => inShaders(by((text) => preprocessed(text, scene.extensions), pruned))(scene),
  },
  { edits: inDraws(lessState) },
  { edits: at('textures', eachValue(smallerTexture)), restarts: true },
  { edits: inShaders(fewerStatements) },
  { edits: inShaders(smallerExpressions) },
  { edits: inDraws(all(fewerUniforms, plainerVertices)) },
  {
    edits: all<Scene>(
      dropKeys('relation', 'antialias', 'depthFormat', 'extensions'),
      at('extensions', dropRuns),
      at('passes', eachItem(plainerClear)),
    ),
  },
  { edits: at('textures', eachValue(plainerTexture)) },
];
/** Numbers are rounded once nothing more can go, since a rounded scene has less room to change. */
const POLISH: Stage = { edits: inDraws(all(rounderSettings, rounderVertices)) };

export interface Shrinking {
  /** Whether a valid, simpler scene should replace the current one. */
  accepts(scene: Scene): Promise<boolean>;
  /** Asked before each attempt. */
  shouldStop?(): boolean;
}

export interface Shrunk {
  scene: Scene;
  steps: number;
  /** False when it was stopped while edits were left to try. */
  complete: boolean;
}

export async function shrink(start: Scene, { accepts, shouldStop }: Shrinking): Promise<Shrunk> {
  const best: Shrunk = { scene: start, steps: 0, complete: true };
  const seen = new Set<string>();
  const isNew = (scene: Scene): boolean =>
    seen.size < seen.add(createHash('sha1').update(JSON.stringify(scene)).digest('base64')).size;
  isNew(start);

  function validResultOf(edit: () => Scene): Scene | undefined {
    try {
      const scene = withoutUnusedTextures(edit());
      if (!isNew(scene)) return undefined;
      // What comes out of the parser is what a saved file will give.
      const parsed = parseScene(scene);
      validateShaders(parsed);
      return parsed;
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  async function improvedBy({ edits, restarts }: Stage): Promise<boolean> {
    const before = best.steps;
    let list = edits(best.scene);
    for (let place = 0; place < list.length && best.complete;) {
      best.complete = !shouldStop?.();
      const scene = best.complete ? validResultOf(list[place]) : undefined;
      if (scene && (await accepts(scene))) {
        best.scene = scene;
        best.steps++;
        isNew(scene);
        list = edits(scene);
        if (restarts) place = 0;
      } else place++;
    }
    return best.steps > before;
  }

  for (let improved = true; improved;) {
    improved = false;
    for (const stage of STAGES) improved = (await improvedBy(stage)) || improved;
    improved ||= await improvedBy(POLISH);
  }
  return best;
}
