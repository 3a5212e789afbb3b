/** What each WebGL call means to the recorder. */
import type { Recorder } from './recorder.js';
import type { Gl } from './values.js';

type Observer = (args: unknown[], result: unknown) => void;

const CAPABILITIES = [
  'BLEND',
  'CULL_FACE',
  'DEPTH_TEST',
  'DITHER',
  'POLYGON_OFFSET_FILL',
  'SAMPLE_ALPHA_TO_COVERAGE',
  'SAMPLE_COVERAGE',
  'SCISSOR_TEST',
  'STENCIL_TEST',
] as const;

/** Gives the arguments the types that WebGL gave them: it has accepted the call. */
function given<Args extends unknown[]>(observe: (...args: Args) => void): Observer {
  return (args) => observe(...(args as Args));
}

/** The calls to look at once they have succeeded. */
export function observersFor(gl: Gl, recorder: Recorder): Map<string, Observer> {
  const { buffers, programs, targets, textures } = recorder;
  const drawing = (name: string): [string, Observer] => [
    name,
    (args) => {
      const [mode, ...rest] = args.map((argument) => Number(argument) | 0);
      const indexed = name.startsWith('drawElements');
      const [count, indexType, start] = indexed ? rest : [rest[1], undefined, rest[0]];
      const instances = name.endsWith('ANGLE') ? rest[indexed ? 3 : 2] : undefined;
      recorder.draw(name, { mode, count, indexType, start, instances });
    },
  ];
  const enable = (capability: number): void => {
    if (CAPABILITIES.some((name) => gl[name] === capability)) return;
    recorder.refusals.add(`enable(0x${capability.toString(16).toUpperCase()})`);
  };
  return new Map<string, Observer>([
    ['enable', given(enable)],
    ['bufferData', given(buffers.fill.bind(buffers))],
    ['bufferSubData', given(buffers.update.bind(buffers))],
    ['compileShader', given(programs.compile.bind(programs))],
    ['linkProgram', given(programs.link.bind(programs))],
    ['createTexture', (_, texture) => texture && textures.create(texture)],
    ['texImage2D', (args) => textures.upload(args)],
    ['texSubImage2D', (args) => textures.uploadPart(args)],
    ['generateMipmap', given(textures.generateMipmap.bind(textures))],
    ['renderbufferStorage', () => targets.allocate()],
    ['clear', given(recorder.clear.bind(recorder))],
    drawing('drawArrays'),
    drawing('drawElements'),
    drawing('drawArraysInstancedANGLE'),
    drawing('drawElementsInstancedANGLE'),
  ]);
}

export const isDrawing = (call: string): boolean =>
  /^(?:clear$|draw(?:Arrays|Elements))/.test(call);

/** The calls of the context itself that a scene has no words for. */
const REFUSED = /^(?:copyTex|compressedTex|drawingBufferStorage$)/;

/** The methods of extensions that are recorded, are read back as state, or change no pixel. */
const ACCEPTED_IN_EXTENSIONS =
  /^(?:get|is|create|delete|_)|Query|^queryCounter|InstancedANGLE$|^(?:bindVertexArrayOES|vertexAttribDivisorANGLE|loseContext|restoreContext|destroy|resize)$/;

/** The call as the user should see it named, if no scene can express it. */
export function refusalOf(
  gl: Gl,
  call: string,
  [first]: unknown[],
  ofExtension: boolean,
): string | undefined {
  if (call === 'drawBuffersWEBGL') {
    // Libraries restate the default: the one colour buffer.
    const [color, ...others] = Array.from(first as Iterable<number>);
    return color && others.every((buffer) => buffer === gl.NONE) ? undefined : call;
  }
  const accepted = ofExtension
    ? ACCEPTED_IN_EXTENSIONS.test(call) && !call.startsWith('multiDraw')
    : !REFUSED.test(call);
  return accepted ? undefined : call;
}
