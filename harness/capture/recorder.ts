/**
 * Turns a program's calls into steps. State is asked of the context at each draw; only what WebGL
 * cannot be asked for is followed call by call.
 */
import { Buffers } from './buffers.js';
import { Programs, readUniforms } from './programs.js';
import { readPicture } from './read-back.js';
import { readSampling } from './sampling.js';
import { readClear, readState } from './state.js';
import { stepsNotErased, type Step } from './steps.js';
import { Targets, type Target } from './targets.js';
import { Textures } from './textures.js';
import { compact, Inexpressible, type Gl } from './values.js';
import { readGeometry, type DrawCall } from './vertices.js';

/** Erased frames are dropped whenever the steps have doubled, but not below this many. */
const FEW_STEPS = 256;

export class Recorder {
  readonly buffers: Buffers;
  readonly programs: Programs;
  readonly textures: Textures;
  readonly targets: Targets;
  /** In lower case, since `getExtension` ignores case. */
  readonly extensions = new Set<string>();
  /** Calls that put the whole capture beyond a scene. */
  readonly refusals = new Set<string>();
  steps: Step[] = [];
  private pruneAt = FEW_STEPS;

  constructor(private readonly gl: Gl) {
    this.buffers = new Buffers(gl);
    this.programs = new Programs(gl);
    this.textures = new Textures(gl);
    this.targets = new Targets(gl, this.textures);
  }

  /** Notes what is in the picture before the first call that we see. */
  begin(): void {
    const { picture } = this.targets;
    if (this.pictureIsBlank()) return;
    const refusal = 'what was drawn before the capture began, and has not been cleared';
    this.steps.push({ surface: picture, clear: { color: [0, 0, 0, 0] }, refusal });
  }

  /** A browser clears the picture once it has shown it (WebGL 2.2), and tells nobody. */
  noticeImplicitClear(): void {
    const { picture, attributes } = this.targets;
    if (attributes.preserveDrawingBuffer || !this.pictureIsBlank()) return;
    const alpha = attributes.alpha === false ? 1 : 0;
    this.steps.push({ surface: picture, clear: { color: [0, 0, 0, alpha], depth: 1, stencil: 0 } });
  }

  clear(mask: number): void {
    this.record('clear', (target) => ({ clear: readClear(this.gl, target, mask) }));
  }

  draw(name: string, call: DrawCall): void {
    if (!(call.count > 0) || call.instances === 0) return;
    const { gl, buffers, textures, extensions } = this;
    const instancing = extensions.has('angle_instanced_arrays');
    const anisotropy = extensions.has('ext_texture_filter_anisotropic');
    this.record(name, (target) => {
      const program = this.programs.current();
      const { values, samplers } = readUniforms(gl, program);
      return {
        draw: compact({
          vertex: program.vertex,
          fragment: program.fragment,
          ...readGeometry({ gl, buffers, instancing }, program.attributes, call),
          uniforms: values,
          state: readState(gl, target),
        }),
        samplers: samplers.map(({ name, isArray, isCube, units }) => ({
          name,
          isArray,
          samplings: units.map((unit) => readSampling({ gl, textures, anisotropy }, unit, isCube)),
        })),
      };
    });
  }

  private record(call: string, read: (target: Target) => Omit<Step, 'surface'>): void {
    const target = this.targets.current();
    const step: Step = { surface: target.surface };
    try {
      Object.assign(step, read(target));
    } catch (error) {
      if (!(error instanceof Inexpressible)) throw error;
      step.refusal = `${call}, which uses ${error.message}`;
    }
    this.steps.push(...this.targets.prepare(target, step), step);
    if (this.steps.length < this.pruneAt) return;
    this.steps = stepsNotErased(this.steps);
    this.pruneAt = Math.max(FEW_STEPS, 2 * this.steps.length);
  }

  private pictureIsBlank(): boolean {
    const opaque = this.targets.attributes.alpha === false;
    return readPicture(this.gl).data.every((byte, i) => byte === 0 || (opaque && i % 4 === 3));
  }
}
