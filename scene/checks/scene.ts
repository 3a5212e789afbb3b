/** The rules between fields. Those that need the shaders' declarations are the reference's. */
import { drawRange, textureSettings } from '../defaults.js';
import { FieldError, quote, type Path } from '../field.js';
import { LIMITS, pastLimit } from '../limits.js';
import type { Draw, Pass, Scene, Texture } from '../scene.js';
import { budget, findTexture } from './common.js';
import { checkGeometry } from './geometry.js';
import { checkState } from './state.js';
import { checkTexture } from './texture.js';

function checkTarget(scene: Scene, { target, face }: Pass, path: Path): Texture | undefined {
  const at = [...path, 'target'];
  const texture = target === undefined ? undefined : findTexture(scene, target, at);
  if (face && !texture?.faces) throw new FieldError([...path, 'face'], 'the target is no cube map');
  if (target === undefined || !texture) return undefined;
  if (texture.faces && !face) {
    throw new FieldError(at, `${quote(target)} is a cube map, so the pass needs a "face"`);
  }
  const { format, type } = textureSettings(texture);
  if (format !== 'RGBA' && (format !== 'RGB' || type === 'FLOAT')) {
    throw new FieldError(at, `${quote(target)} is ${format} ${type}, which cannot be drawn to`);
  }
  return texture;
}

function checkDraw(scene: Scene, draw: Draw, path: Path): void {
  for (const stage of ['vertex', 'fragment'] as const) {
    if (draw[stage].length > LIMITS.shaderCharacters) {
      const amount = pastLimit(draw[stage].length, 'characters', LIMITS.shaderCharacters);
      throw new FieldError([...path, stage], `has ${amount}`);
    }
  }
  checkGeometry(scene, draw, path);
  for (const [name, value] of Object.entries(draw.uniforms ?? {})) {
    for (const item of Array.isArray(value) ? value : [value]) {
      if (typeof item === 'string') findTexture(scene, item, [...path, 'uniforms', name]);
    }
  }
  if (draw.state) checkState(scene, draw.state, [...path, 'state']);
}

export function checkScene(scene: Scene): void {
  const addTexels = budget(LIMITS.texels, 'texels');
  for (const [name, texture] of Object.entries(scene.textures ?? {})) {
    addTexels(texture.width * texture.height * (texture.faces ? 6 : 1), ['textures', name]);
    checkTexture(scene, texture, ['textures', name]);
  }

  if (scene.passes.length === 0) throw new FieldError(['passes'], 'needs at least one pass');
  const addPixels = budget(LIMITS.passPixels, 'pixels in the targets of its passes');
  const addVertices = budget(LIMITS.vertices, 'vertices, counting each instance');
  scene.passes.forEach((pass, p) => {
    const { width, height } = checkTarget(scene, pass, ['passes', p]) ?? scene;
    addPixels(width * height, ['passes', p]);
    pass.draws.forEach((draw, d) => {
      const path = ['passes', p, 'draws', d];
      checkDraw(scene, draw, path);
      addVertices(Math.max(1, drawRange(draw).count) * (draw.instances ?? 1), path);
    });
  });
}
