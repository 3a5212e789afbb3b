/** llvmpipe in this very process, with a clock on the calls that draw. */
import { createRequire } from 'node:module';
import { capture } from '../harness/capture/index.js';
import { intercept } from '../harness/capture/intercept.js';
import { Context } from '../harness/devices/webgl/context.js';
import type { Image } from '../scene/image.js';
import type { Scene } from '../scene/scene.js';

interface HeadlessContext extends WebGLRenderingContext {
  _getParameterDirect(name: GLenum): string;
}

const createHeadless = createRequire(import.meta.url)('gl') as (
  width: number,
  height: number,
  attributes: WebGLContextAttributes,
) => HeadlessContext | null;

export function createContext(width: number, height: number): HeadlessContext {
  const gl = createHeadless(width, height, { stencil: true, preserveDrawingBuffer: true });
  if (!gl) throw new Error('The driver gave no WebGL context.');
  return gl;
}

export function rendererOf(gl: HeadlessContext): string {
  const renderer = gl._getParameterDirect(gl.RENDERER);
  if (!renderer.includes('llvmpipe')) throw new Error(`The driver is ${renderer}, not llvmpipe.`);
  return renderer;
}

export async function captureExample(name: string, size: number): Promise<Scene> {
  const { programs } = (await import(
    new URL('../../examples/programs.js', import.meta.url).href
  )) as {
    programs: Record<string, (gl: WebGLRenderingContext) => void>;
  };
  const { gl, scene } = capture(createContext(size, size));
  programs[name](gl);
  return scene(name);
}

/**
 * Gives a function that draws the scene. Its time is that spent inside GL calls, from the scene's
 * own clear or first draw to the end of `readPixels`, less the upload of vertex buffers.
 */
export function timedDrawing(scene: Scene): () => { picture: Image; milliseconds: number } {
  const real = createContext(scene.width, scene.height);
  let phase: 'reset' | 'ready' | 'drawing' | 'done';
  let milliseconds = 0;
  const gl = intercept(real, (name, _, proceed) => {
    if (phase === 'ready' && /^(clear$|draw)/.test(name)) {
      real.finish();
      phase = 'drawing';
    }
    // The harness wipes the drawing buffer before every scene.
    if (phase === 'reset' && name === 'clear') phase = 'ready';
    if (phase !== 'drawing' || name === 'bufferData') return proceed();
    const start = performance.now();
    const result = proceed();
    milliseconds += performance.now() - start;
    if (name === 'readPixels') phase = 'done';
    return result;
  });
  const context = new Context({ gl, resize() {}, destroy() {} }, scene.extensions ?? []);
  return () => {
    [phase, milliseconds] = ['reset', 0];
    const picture = context.draw(scene);
    return { picture, milliseconds };
  };
}
