/** The fixed-function state, asked of the context at each draw and clear. */
import {
  BLEND_EQUATIONS,
  BLEND_FACTORS,
  COMPARISONS,
  FACES,
  STENCIL_OPS,
  WINDINGS,
} from '../../scene/enums.js';
import type { Clear, ColorMask, State, StencilFunc, StencilOps } from '../../scene/scene.js';
import type { Target } from './targets.js';
import {
  colorParameter,
  compact,
  enumName,
  Inexpressible,
  rectangleParameter,
  shortFloat,
  shortFloats,
  unless,
  type Gl,
} from './values.js';

const STENCIL_BITS = 0xff;
const ALL_CHANNELS: ColorMask = [true, true, true, true];

export function readState(gl: Gl, target: Target): State {
  for (const name of ['SAMPLE_ALPHA_TO_COVERAGE', 'SAMPLE_COVERAGE'] as const) {
    if (target.multisampled && gl.isEnabled(gl[name])) throw new Inexpressible(`enable(${name})`);
  }
  const { width, height } = target.surface;
  const culling = gl.isEnabled(gl.CULL_FACE);
  return compact({
    viewport: unless(rectangleParameter(gl, gl.VIEWPORT), [0, 0, width, height]),
    scissor: readScissor(gl),
    cullFace: culling ? named(gl, FACES, gl.CULL_FACE_MODE, 'cullFace') : undefined,
    frontFace: unless(named(gl, WINDINGS, gl.FRONT_FACE, 'frontFace'), 'CCW'),
    lineWidth: unless(shortFloat(gl.getParameter(gl.LINE_WIDTH), 'lineWidth'), 1),
    depthRange: unless(pair(gl.getParameter(gl.DEPTH_RANGE), 'depthRange'), [0, 1]),
    // A test passes when there is no buffer for it (ES 4.1.4, 4.1.5), and a scene always has both.
    ...(target.depth && gl.isEnabled(gl.DEPTH_TEST) && readDepthTest(gl)),
    ...(target.stencil && gl.isEnabled(gl.STENCIL_TEST) && readStencilTest(gl)),
    ...(gl.isEnabled(gl.BLEND) && readBlending(gl)),
    colorMask: unless(readColorMask(gl, target), ALL_CHANNELS),
    dither: gl.isEnabled(gl.DITHER) || undefined,
  });
}

/** What `clear(mask)` does to the target. */
export function readClear(gl: Gl, target: Target, mask: number): Clear {
  const clear: Clear = { scissor: readScissor(gl) };
  const colorMask = readColorMask(gl, target);
  if (mask & gl.COLOR_BUFFER_BIT && colorMask.includes(true)) {
    const [red, green, blue, alpha] = colorParameter(gl, gl.COLOR_CLEAR_VALUE, 'clearColor');
    clear.color = [red, green, blue, target.opaque ? 1 : alpha];
    colorMask[3] ||= target.opaque;
    clear.colorMask = unless(colorMask, ALL_CHANNELS);
  }
  if (mask & gl.DEPTH_BUFFER_BIT && target.depth && gl.getParameter(gl.DEPTH_WRITEMASK)) {
    clear.depth = shortFloat(gl.getParameter(gl.DEPTH_CLEAR_VALUE), 'clearDepth');
  }
  if (mask & gl.STENCIL_BUFFER_BIT && target.stencil) {
    clear.stencil = gl.getParameter(gl.STENCIL_CLEAR_VALUE) & STENCIL_BITS;
    clear.stencilMask = readStencilMask(gl);
  }
  return compact(clear);
}

function named<Name extends string>(
  gl: Gl,
  names: readonly Name[],
  parameter: number,
  call: string,
): Name {
  return enumName(gl, names, gl.getParameter(parameter), `${call} with`);
}

function pair(values: ArrayLike<number>, call: string): [number, number] {
  return shortFloats(values, call) as [number, number];
}

function readScissor(gl: Gl): State['scissor'] {
  return gl.isEnabled(gl.SCISSOR_TEST) ? rectangleParameter(gl, gl.SCISSOR_BOX) : undefined;
}

/** A picture with no alpha is one whose alpha is 1 and is never written. */
function readColorMask(gl: Gl, { opaque }: Target): ColorMask {
  const [red, green, blue, alpha] = gl.getParameter(gl.COLOR_WRITEMASK);
  return [red, green, blue, alpha && !opaque];
}

function readStencilMask(gl: Gl): number | undefined {
  return unless(gl.getParameter(gl.STENCIL_WRITEMASK) & STENCIL_BITS, STENCIL_BITS);
}

function readDepthTest(gl: Gl): State {
  const offset = [gl.POLYGON_OFFSET_FACTOR, gl.POLYGON_OFFSET_UNITS].map((p) => gl.getParameter(p));
  return {
    depthFunc: named(gl, COMPARISONS, gl.DEPTH_FUNC, 'depthFunc'),
    depthMask: gl.getParameter(gl.DEPTH_WRITEMASK) ? undefined : false,
    polygonOffset: gl.isEnabled(gl.POLYGON_OFFSET_FILL) ? pair(offset, 'polygonOffset') : undefined,
  };
}

function readStencilTest(gl: Gl): State {
  // WebGL 1 refuses a draw whose faces differ in reference or masks.
  const reference = Math.min(Math.max(gl.getParameter(gl.STENCIL_REF), 0), STENCIL_BITS);
  const mask = gl.getParameter(gl.STENCIL_VALUE_MASK) & STENCIL_BITS;
  const [front, back] = (['STENCIL', 'STENCIL_BACK'] as const).map((face) => ({
    func: [
      named(gl, COMPARISONS, gl[`${face}_FUNC`], 'stencilFunc'),
      reference,
      mask,
    ] as StencilFunc,
    ops: (['FAIL', 'PASS_DEPTH_FAIL', 'PASS_DEPTH_PASS'] as const).map((outcome) =>
      named(gl, STENCIL_OPS, gl[`${face}_${outcome}`], 'stencilOp'),
    ) as StencilOps,
  }));
  return {
    ...(unless(front.func, back.func)
      ? { stencilFuncSeparate: { FRONT: front.func, BACK: back.func } }
      : { stencilFunc: front.func }),
    ...(unless(front.ops, back.ops)
      ? { stencilOpSeparate: { FRONT: front.ops, BACK: back.ops } }
      : { stencilOp: front.ops }),
    stencilMask: readStencilMask(gl),
  };
}

function readBlending(gl: Gl): State {
  const [rgb, alpha] = (['RGB', 'ALPHA'] as const).map((part) => ({
    source: named(gl, BLEND_FACTORS, gl[`BLEND_SRC_${part}`], 'blendFunc'),
    destination: named(gl, BLEND_FACTORS, gl[`BLEND_DST_${part}`], 'blendFunc'),
    equation: named(gl, BLEND_EQUATIONS, gl[`BLEND_EQUATION_${part}`], 'blendEquation'),
  }));
  return {
    ...(rgb.source === alpha.source && rgb.destination === alpha.destination
      ? { blendFunc: [rgb.source, rgb.destination] }
      : { blendFuncSeparate: [rgb.source, rgb.destination, alpha.source, alpha.destination] }),
    ...(rgb.equation === alpha.equation
      ? { blendEquation: unless(rgb.equation, 'FUNC_ADD') }
      : { blendEquationSeparate: [rgb.equation, alpha.equation] }),
    blendColor: unless(colorParameter(gl, gl.BLEND_COLOR, 'blendColor'), [0, 0, 0, 0]),
  };
}
