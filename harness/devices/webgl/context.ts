import type { Extension } from '../../../scene/enums.js';
import { flipRows, type Image } from '../../../scene/image.js';
import type { Draw, Scene } from '../../../scene/scene.js';
import { linkProgram, type Program } from './program.js';
import { Recent } from './recent.js';
import { checkErrors, checkLimit, Refusal, takeErrors } from './refusal.js';
import { clearTarget, setState } from './state.js';
import { Targets } from './targets.js';
import { setUniforms } from './uniforms.js';
import { VertexStream } from './vertices.js';

const CACHED_PROGRAMS = 48;

/** A WebGL context with the two operations that WebGL leaves to its host. */
export interface Canvas {
  gl: WebGLRenderingContext;
  resize(width: number, height: number): void;
  destroy(): void;
}

/** Draws the scenes that share one list of extensions. */
export class Context {
  private readonly programs: Recent<Program>;
  private readonly vertices: VertexStream;
  private readonly maxSide: number;

  constructor(
    readonly canvas: Canvas,
    extensions: Extension[],
  ) {
    const { gl } = canvas;
    for (const name of extensions) gl.getExtension(name);
    const instancing = extensions.includes('ANGLE_instanced_arrays')
      ? gl.getExtension('ANGLE_instanced_arrays')
      : null;
    this.vertices = new VertexStream(gl, instancing ?? undefined);
    this.programs = new Recent(CACHED_PROGRAMS, ({ handle }) => gl.deleteProgram(handle));
    this.maxSide = gl.getParameter(gl.MAX_RENDERBUFFER_SIZE) as number;
    gl.pixelStorei(gl.UNPACK_ALIGNMENT, 1);
  }

  draw(scene: Scene): Image {
    const { gl } = this.canvas;
    const { width, height } = scene;
    this.resize(width, height);
    // A new context on OpenGL ES has an error pending, and so may one whose last scene failed.
    takeErrors(gl);
    const targets = new Targets(gl, scene);
    try {
      targets.create();
      scene.passes.forEach((pass, passIndex) => {
        const size = targets.begin(pass);
        if (pass.clear) clearTarget(gl, pass.clear);
        pass.draws.forEach((draw, drawIndex) => {
          setState(gl, draw.state ?? {}, size);
          this.issue(draw, targets, `passes[${passIndex}].draws[${drawIndex}]`);
        });
        targets.end(pass);
        checkErrors(gl, `passes[${passIndex}]`);
      });
      targets.bindPicture();
      const data = new Uint8Array(width * height * 4);
      gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, data);
      checkErrors(gl, 'readPixels');
      return flipRows({ width, height, data });
    } finally {
      targets.dispose();
    }
  }

  private resize(width: number, height: number): void {
    const { gl } = this.canvas;
    const fits = (): boolean =>
      gl.drawingBufferWidth === width && gl.drawingBufferHeight === height;
    if (fits()) return;
    checkLimit('a picture size', Math.max(width, height), this.maxSide);
    this.canvas.resize(width, height);
    if (!fits()) throw new Refusal('skip', `cannot make a drawing buffer of ${width}×${height}`);
  }

  private issue(draw: Draw, targets: Targets, place: string): void {
    const { gl } = this.canvas;
    const key = `${draw.vertex.length} ${draw.vertex}${draw.fragment}`;
    const program = this.programs.get(key, () => linkProgram(gl, draw, place));
    gl.useProgram(program.handle);
    setUniforms(gl, program, draw, targets.textures);
    this.vertices.draw(program, draw);
    checkErrors(gl, place);
  }
}
