import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

export const VERTEX =
  'attribute vec2 position;\nvoid main() { gl_Position = vec4(position, 0, 1); }';
export const FRAGMENT = 'void main() {\n  gl_FragColor = vec4(1);\n}';

/** A valid scene of one draw, with these fields laid over the draw's and the scene's. */
export const sceneWith = (draw = {}, scene = {}) => ({
  version: 1,
  id: 'sample',
  width: 4,
  height: 4,
  passes: [
    {
      draws: [
        {
          vertex: VERTEX,
          fragment: FRAGMENT,
          attributes: { position: { size: 2, data: [-1, -1, 3, -1, -1, 3] } },
          ...draw,
        },
      ],
    },
  ],
  ...scene,
});

/** Call inside `describe`. Gives a function that saves a file in a folder of the suite's own. */
export function scratchFiles() {
  let folder;
  before(() => (folder = fs.mkdtempSync(path.join(os.tmpdir(), 'scene-files-'))));
  after(() => fs.rmSync(folder, { recursive: true }));
  return (name, contents) => {
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, contents);
    return file;
  };
}
