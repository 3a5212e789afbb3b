import type { Capabilities, Precision, PrecisionFormat } from '../../../scene/capabilities.js';
import { EXTENSIONS } from '../../../scene/enums.js';
import type { Stage } from '../../../scene/errors.js';

function precisionFormats(
  gl: WebGLRenderingContext,
  type: 'FLOAT' | 'INT',
): Record<Stage, Record<Precision, PrecisionFormat>> {
  const ofStage = (stage: GLenum): Record<Precision, PrecisionFormat> => {
    const format = (level: 'LOW' | 'MEDIUM' | 'HIGH'): PrecisionFormat => {
      const found = gl.getShaderPrecisionFormat(stage, gl[`${level}_${type}`]);
      const { rangeMin = 0, rangeMax = 0, precision = 0 } = found ?? {};
      return { rangeMin, rangeMax, precision };
    };
    return { lowp: format('LOW'), mediump: format('MEDIUM'), highp: format('HIGH') };
  };
  return { vertex: ofStage(gl.VERTEX_SHADER), fragment: ofStage(gl.FRAGMENT_SHADER) };
}

/** Asks a buffer of its own, since the context's drawing buffer may have another format. */
function depthStencilBits(gl: WebGLRenderingContext): number {
  const bound = gl.getParameter(gl.RENDERBUFFER_BINDING) as WebGLRenderbuffer | null;
  const buffer = gl.createRenderbuffer();
  gl.bindRenderbuffer(gl.RENDERBUFFER, buffer);
  gl.renderbufferStorage(gl.RENDERBUFFER, gl.DEPTH_STENCIL, 1, 1);
  const bits = gl.getRenderbufferParameter(gl.RENDERBUFFER, gl.RENDERBUFFER_DEPTH_SIZE) as number;
  gl.bindRenderbuffer(gl.RENDERBUFFER, bound);
  gl.deleteRenderbuffer(buffer);
  return bits;
}

/** Reads any WebGL 1 context and leaves its state as it was. `samples` is of the bound target. */
export function readCapabilities(gl: WebGLRenderingContext): Capabilities {
  const pair = (name: GLenum): [number, number] => {
    const values = gl.getParameter(name) as ArrayLike<number>;
    return [values[0], values[1]];
  };
  const supported = gl.getSupportedExtensions() ?? [];
  return {
    subpixelBits: gl.getParameter(gl.SUBPIXEL_BITS) as number,
    depthBits: depthStencilBits(gl),
    samples: gl.getParameter(gl.SAMPLES) as number,
    float: precisionFormats(gl, 'FLOAT'),
    int: precisionFormats(gl, 'INT'),
    pointSizeRange: pair(gl.ALIASED_POINT_SIZE_RANGE),
    lineWidthRange: pair(gl.ALIASED_LINE_WIDTH_RANGE),
    maxViewportDims: pair(gl.MAX_VIEWPORT_DIMS),
    extensions: EXTENSIONS.filter((name) => supported.includes(name)),
  };
}
