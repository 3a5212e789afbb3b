/** Runs in the page of the `browser` device. Only strings cross cheaply, so it speaks JSON. */
import type { Scene } from '../../../scene/scene.js';
import type { Canvas } from '../webgl/context.js';
import { Painter } from '../webgl/painter.js';
import type { PageApi } from './browser.js';

function createCanvas(attributes: WebGLContextAttributes): Canvas {
  const canvas = document.createElement('canvas');
  let cause = '';
  canvas.addEventListener('webglcontextcreationerror', (event) => {
    cause = (event as WebGLContextEvent).statusMessage;
  });
  const gl = canvas.getContext('webgl', attributes);
  if (!gl) throw new Error(`Chromium gave no WebGL context. ${cause}`);
  return {
    gl,
    resize: (width, height) => Object.assign(canvas, { width, height }),
    destroy: () => gl.getExtension('WEBGL_lose_context')?.loseContext(),
  };
}

function renderer(gl: WebGLRenderingContext): string {
  const unmasked = gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL;
  return gl.getParameter(unmasked ?? gl.RENDERER) as string;
}

function base64(bytes: Uint8Array): string {
  const CHUNK = 8192;
  let text = '';
  for (let start = 0; start < bytes.length; start += CHUNK) {
    text += String.fromCharCode(...bytes.subarray(start, start + CHUNK));
  }
  return btoa(text);
}

const painter = new Painter({ createCanvas, renderer });
const rasterproof: PageApi = {
  driver: painter.driver,
  draw: (scene) =>
    JSON.stringify(painter.draw(JSON.parse(scene) as Scene), (_, value: unknown) =>
      value instanceof Uint8Array ? base64(value) : value,
    ),
};
Object.assign(globalThis, { rasterproof });
