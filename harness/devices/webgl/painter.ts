/** Scenes to WebGL calls, for every device. Nothing in this folder may use a Node API. */
import type { Extension } from '../../../scene/enums.js';
import type { Scene } from '../../../scene/scene.js';
import type { Driver, Outcome } from '../device.js';
import { readCapabilities } from './capabilities.js';
import { type Canvas, Context } from './context.js';
import { Recent } from './recent.js';
import { Refusal } from './refusal.js';

const CACHED_CONTEXTS = 8;

export interface Host {
  createCanvas(attributes: WebGLContextAttributes): Canvas;
  renderer(gl: WebGLRenderingContext): string;
}

export class Painter {
  readonly driver: Driver;
  private readonly contexts = new Recent<Context>(CACHED_CONTEXTS, ({ canvas }) =>
    canvas.destroy(),
  );

  constructor(private readonly host: Host) {
    const { gl } = this.contextFor([], { antialias: true, stencil: true }).canvas;
    this.driver = { renderer: host.renderer(gl), capabilities: readCapabilities(gl) };
  }

  draw(scene: Scene): Outcome {
    const { antialias = false, extensions = [] } = scene;
    const { capabilities } = this.driver;
    // OES_texture_float enables float targets where there are any, so a target is simply tried.
    const missing = extensions.filter(
      (name) => name !== 'WEBGL_color_buffer_float' && !capabilities.extensions.includes(name),
    );
    if (missing.length > 0) return { kind: 'skip', message: `needs ${missing.join(', ')}` };
    if (antialias && !capabilities.samples) return { kind: 'skip', message: 'needs multisampling' };

    const stencil = !antialias || scene.depthFormat !== 'DEPTH_COMPONENT16';
    const context = this.contextFor(extensions, { antialias, stencil });
    let outcome: Outcome;
    try {
      outcome = { kind: 'picture', picture: context.draw(scene) };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      outcome = { kind: error.kind, message: error.message };
    }
    return context.canvas.gl.isContextLost()
      ? { kind: 'crash', message: 'the WebGL context was lost', stderr: '' }
      : outcome;
  }

  /** An extension cannot be switched off again, so each list of them has its own context. */
  private contextFor(extensions: Extension[], attributes: WebGLContextAttributes): Context {
    const key = JSON.stringify([extensions.toSorted(), attributes]);
    return this.contexts.get(key, () => {
      const canvas = this.host.createCanvas({ ...attributes, preserveDrawingBuffer: true });
      return new Context(canvas, extensions);
    });
  }
}
