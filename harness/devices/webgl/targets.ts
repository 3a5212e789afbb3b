import { textureSettings } from '../../../scene/defaults.js';
import type { CubeFace } from '../../../scene/enums.js';
import type { Pass, Scene, Texture } from '../../../scene/scene.js';
import { checkErrors, checkLimit, Refusal } from './refusal.js';
import { clearTarget } from './state.js';
import { bindTexture, uploadTexture } from './textures.js';

/** A scene's textures and framebuffers, which last for that one scene. */
export class Targets {
  readonly textures = new Map<string, WebGLTexture>();
  private readonly framebuffers = new Map<string, WebGLFramebuffer>();
  private readonly disposals: (() => void)[] = [];
  private picture: WebGLFramebuffer | null = null;

  constructor(
    private readonly gl: WebGLRenderingContext,
    private readonly scene: Scene,
  ) {}

  create(): void {
    const { gl, scene } = this;
    for (const [name, texture] of Object.entries(scene.textures ?? {})) {
      this.textures.set(name, this.createTexture(texture));
      checkErrors(gl, `textures.${name}`);
    }
    // The picture is the drawing buffer, as in a captured program; but its depth cannot be chosen.
    if (scene.depthFormat === 'DEPTH_COMPONENT16' && !scene.antialias) {
      const texture = { width: scene.width, height: scene.height, depthFormat: scene.depthFormat };
      this.picture = this.createFramebuffer(texture, this.createTexture(texture));
    }
    this.bindPicture();
    clearTarget(gl, { color: [0, 0, 0, 0], depth: 1, stencil: 0 });
  }

  bindPicture(): void {
    this.gl.bindFramebuffer(this.gl.FRAMEBUFFER, this.picture);
  }

  /** Binds the pass's target, and returns its size. */
  begin({ target, face }: Pass): { width: number; height: number } {
    if (target === undefined) {
      this.bindPicture();
      return this.scene;
    }
    const [texture, handle] = this.named(target);
    const key = `${face} ${target}`;
    const framebuffer = this.framebuffers.get(key) ?? this.createFramebuffer(texture, handle, face);
    this.framebuffers.set(key, framebuffer);
    this.gl.bindFramebuffer(this.gl.FRAMEBUFFER, framebuffer);
    return texture;
  }

  end({ target }: Pass): void {
    if (target === undefined) return;
    const [texture, handle] = this.named(target);
    if (texture.generateMipmap) this.gl.generateMipmap(bindTexture(this.gl, texture, handle));
  }

  dispose(): void {
    this.gl.bindFramebuffer(this.gl.FRAMEBUFFER, null);
    for (const dispose of this.disposals.reverse()) dispose();
  }

  private named(name: string): [Texture, WebGLTexture] {
    const texture = this.scene.textures?.[name];
    const handle = this.textures.get(name);
    if (!texture || !handle) throw new Refusal('error', `there is no texture "${name}"`);
    return [texture, handle];
  }

  private createTexture(texture: Texture): WebGLTexture {
    const handle = this.gl.createTexture();
    this.disposals.push(() => this.gl.deleteTexture(handle));
    uploadTexture(this.gl, texture, handle);
    return handle;
  }

  private createFramebuffer(
    texture: Texture,
    handle: WebGLTexture,
    face?: CubeFace,
  ): WebGLFramebuffer {
    const { gl } = this;
    const { width, height, depthFormat = 'DEPTH_STENCIL' } = texture;
    const limit = gl.getParameter(gl.MAX_RENDERBUFFER_SIZE) as number;
    checkLimit('a target size', Math.max(width, height), limit);

    const depth = gl.createRenderbuffer();
    const framebuffer = gl.createFramebuffer();
    this.disposals.push(() => {
      gl.deleteFramebuffer(framebuffer);
      gl.deleteRenderbuffer(depth);
    });
    gl.bindRenderbuffer(gl.RENDERBUFFER, depth);
    gl.renderbufferStorage(gl.RENDERBUFFER, gl[depthFormat], width, height);
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    const point =
      depthFormat === 'DEPTH_STENCIL' ? gl.DEPTH_STENCIL_ATTACHMENT : gl.DEPTH_ATTACHMENT;
    gl.framebufferRenderbuffer(gl.FRAMEBUFFER, point, gl.RENDERBUFFER, depth);
    const image = gl[face ?? 'TEXTURE_2D'];
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, image, handle, 0);

    if (gl.checkFramebufferStatus(gl.FRAMEBUFFER) !== gl.FRAMEBUFFER_COMPLETE) {
      const { format, type } = textureSettings(texture);
      // WebGL promises only this one format as a target.
      const promised = format === 'RGBA' && type === 'UNSIGNED_BYTE';
      throw new Refusal(promised ? 'error' : 'skip', `cannot draw to ${format} ${type} textures`);
    }
    clearTarget(gl, { depth: 1, stencil: 0 });
    return framebuffer;
  }
}
