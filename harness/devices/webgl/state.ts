import { blendSettings, stencilSettings } from '../../../scene/defaults.js';
import type { BlendEquation } from '../../../scene/enums.js';
import type { Clear, ColorMask, State } from '../../../scene/scene.js';

const ALL_CHANNELS: ColorMask = [true, true, true, true];
const MIN_EXT = 0x8007;
const MAX_EXT = 0x8008;

function toggle<Setting>(
  gl: WebGLRenderingContext,
  capability: GLenum,
  setting: Setting | undefined,
  apply?: (setting: Setting) => void,
): void {
  if (setting) {
    gl.enable(capability);
    apply?.(setting);
  } else {
    gl.disable(capability);
  }
}

function equation(gl: WebGLRenderingContext, name: BlendEquation): GLenum {
  if (name === 'MIN_EXT') return MIN_EXT;
  return name === 'MAX_EXT' ? MAX_EXT : gl[name];
}

/** Sets all the state that a draw can see, so that nothing carries over from the one before. */
export function setState(
  gl: WebGLRenderingContext,
  state: State,
  target: { width: number; height: number },
): void {
  gl.viewport(...(state.viewport ?? ([0, 0, target.width, target.height] as const)));
  gl.depthRange(...(state.depthRange ?? ([0, 1] as const)));
  gl.depthMask(state.depthMask ?? true);
  gl.colorMask(...(state.colorMask ?? ALL_CHANNELS));
  gl.frontFace(gl[state.frontFace ?? 'CCW']);
  gl.lineWidth(state.lineWidth ?? 1);
  toggle(gl, gl.DITHER, state.dither);
  toggle(gl, gl.SCISSOR_TEST, state.scissor, (box) => gl.scissor(...box));
  toggle(gl, gl.DEPTH_TEST, state.depthFunc, (test) => gl.depthFunc(gl[test]));
  toggle(gl, gl.CULL_FACE, state.cullFace, (face) => gl.cullFace(gl[face]));
  toggle(gl, gl.POLYGON_OFFSET_FILL, state.polygonOffset, (offset) => gl.polygonOffset(...offset));
  toggle(gl, gl.BLEND, blendSettings(state), ({ factors, equations, color }) => {
    gl.blendFuncSeparate(gl[factors[0]], gl[factors[1]], gl[factors[2]], gl[factors[3]]);
    gl.blendEquationSeparate(equation(gl, equations[0]), equation(gl, equations[1]));
    gl.blendColor(...color);
  });
  for (const face of ['FRONT', 'BACK'] as const) {
    toggle(gl, gl.STENCIL_TEST, stencilSettings(state, face), ({ func, ops, writeMask }) => {
      gl.stencilFuncSeparate(gl[face], gl[func[0]], func[1], func[2]);
      gl.stencilOpSeparate(gl[face], gl[ops[0]], gl[ops[1]], gl[ops[2]]);
      gl.stencilMaskSeparate(gl[face], writeMask);
    });
  }
}

export function clearTarget(gl: WebGLRenderingContext, clear: Clear): void {
  const { color, depth, stencil } = clear;
  toggle(gl, gl.SCISSOR_TEST, clear.scissor, (box) => gl.scissor(...box));
  gl.disable(gl.DITHER);
  gl.colorMask(...(clear.colorMask ?? ALL_CHANNELS));
  gl.depthMask(true);
  gl.stencilMask(clear.stencilMask ?? 0xff);
  if (color) gl.clearColor(...color);
  if (depth !== undefined) gl.clearDepth(depth);
  if (stencil !== undefined) gl.clearStencil(stencil);
  gl.clear(
    (color ? gl.COLOR_BUFFER_BIT : 0) |
      (depth === undefined ? 0 : gl.DEPTH_BUFFER_BIT) |
      (stencil === undefined ? 0 : gl.STENCIL_BUFFER_BIT),
  );
}
