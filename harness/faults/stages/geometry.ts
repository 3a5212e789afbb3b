/** Faults of clipping (ES 2.13), the viewport (ES 2.12) and rasterization (ES 3.3 to 3.5). */
import type { Rectangle } from '../../../scene/scene.js';
import {
  onDraws,
  onState,
  type Rewrite,
  type Site,
  stageFaults,
  together,
  viewportOf,
} from '../fault.js';
import { alongAxes, type Dial, setTo } from '../shader/dial.js';
import { wrongInput, wrongPointSize, wrongPosition } from '../shader/edits.js';

export const SHIFT: Dial = {
  name: 'shift',
  axes: 2,
  steps: [1, 0.5, 0.25, 0.125, 0.0625],
  describe: (pixels) => `a shift of ${alongAxes(pixels, 'px', 'xy')}`,
  rewrite: wrongPosition('vec4(a.xy + c * b * a.w, a.zw)'),
};

function onViewport(change: (viewport: Rectangle, site: Site) => Rectangle): Rewrite {
  return onState((_, site) => {
    const before = viewportOf(site);
    const viewport = change(before, site);
    return viewport.some((value, index) => value !== before[index]) && { viewport };
  });
}

/** Then clip-space z can be changed, and only clipping notices. */
const ignoresDepth = ({ draw }: Site): boolean =>
  !draw.state?.depthFunc && !draw.fragment.includes('gl_FragCoord');

const hasViewport = ({ draw }: Site): boolean => draw.state?.viewport !== undefined;

export const clippingFaults = stageFaults('clipping', {
  'near-plane-at-zero': [
    'clipping at z = 0, as Direct3D does, not at z = −w',
    wrongPosition('vec4(a.xy, 1.999 * a.z - 0.999 * a.w, a.w)', ignoresDepth),
  ],
  'near-plane-too-near': [
    'a near plane at z = −1.04 w',
    wrongPosition('vec4(a.xy, (a.z + 0.02 * a.w) / 1.02, a.w)', ignoresDepth),
  ],
  'far-plane-too-far': [
    'a far plane at z = 1.04 w',
    wrongPosition('vec4(a.xy, (a.z - 0.02 * a.w) / 1.02, a.w)', ignoresDepth),
  ],
  'negative-w-not-clipped': [
    'vertices behind the eye divided by their negative w',
    wrongPosition('a.w < 0.0 ? -a : a'),
  ],
  'guard-band-not-scissored': [
    'drawing that runs past the viewport into a guard band',
    together(
      wrongPosition('vec4(a.xy / 3.0, a.zw)', hasViewport),
      onViewport(([x, y, width, height], site) =>
        hasViewport(site) ? [x - width, y - height, 3 * width, 3 * height] : [x, y, width, height],
      ),
    ),
  ],
});

export const viewportFaults = stageFaults('viewport', {
  'quarter-pixel-shift': setTo(SHIFT, [0.25, 0]),
  'half-pixel-shift': setTo(SHIFT, [0, -0.5]),
  'viewport-off-by-one': [
    'a viewport 1 px too far to the right',
    onViewport(([x, ...rest]) => [x + 1, ...rest]),
  ],
  'viewport-one-too-short': [
    'a viewport 1 px too short',
    onViewport(([x, y, width, height]) => [x, y, width, Math.max(0, height - 1)]),
  ],
  'viewport-half-size-truncated': [
    'an odd viewport size halved as an integer',
    onViewport(([x, y, width, height]) => [x, y, width & ~1, height & ~1]),
  ],
  'viewport-origin-clamped': [
    'a negative viewport origin clamped to 0',
    onViewport(([x, y, ...size]) => [Math.max(0, x), Math.max(0, y), ...size]),
  ],
  'empty-viewport-ignored': [
    'an empty viewport taken for the whole target',
    onViewport((viewport, { width, height }) =>
      viewport[2] * viewport[3] === 0 ? [0, 0, width, height] : viewport,
    ),
  ],
  'viewport-from-top': [
    'a viewport whose y counts from the top',
    onViewport(([x, y, width, height], site) => [x, site.height - y - height, width, height]),
  ],
  'depth-range-ignored': ['an ignored depthRange', onState(() => ({ depthRange: undefined }))],
  'depth-slightly-scaled': ['clip z scaled by 0.99', wrongPosition('vec4(a.xy, 0.99 * a.z, a.w)')],
});

export const rasterizationFaults = stageFaults('rasterization', {
  'one-subpixel-bit': [
    'vertices snapped to half pixels',
    wrongPosition(
      `if (a.w <= 0.0) return a;
       vec2 halves = floor((a.xy / a.w + 1.0) / b * 2.0 + 0.5);
       return vec4((halves * 0.5 * b - 1.0) * a.w, a.zw);`,
    ),
  ],
  'front-face-ignored': [
    'an ignored frontFace',
    onState(({ frontFace }) => frontFace === 'CW' && { frontFace: 'CCW' }),
  ],
  'cull-both-as-back': [
    'FRONT_AND_BACK that culls only back faces',
    onState(({ cullFace }) => cullFace === 'FRONT_AND_BACK' && { cullFace: 'BACK' }),
  ],
  'cull-face-ignored': ['culling that never happens', onState(() => ({ cullFace: undefined }))],
  'points-and-lines-culled': [
    'FRONT_AND_BACK that culls points and lines too',
    onDraws(
      ({ mode = 'TRIANGLES', state }) =>
        state?.cullFace === 'FRONT_AND_BACK' && !mode.startsWith('TRIANGLE') && { count: 0 },
    ),
  ],
  'front-facing-always-true': [
    'gl_FrontFacing that is always true',
    wrongInput('gl_FrontFacing', 'true'),
  ],
  'polygon-offset-factor-ignored': [
    'a polygon offset without its slope term',
    onState(({ polygonOffset: offset }) => offset && { polygonOffset: [0, offset[1]] }),
  ],
  'polygon-offset-units-ignored': [
    'a polygon offset without its constant term',
    onState(({ polygonOffset: offset }) => offset && { polygonOffset: [offset[0], 0] }),
  ],
  'point-size-truncated': ['point sizes rounded down', wrongPointSize('max(1.0, floor(a))')],
  'point-size-too-large': ['points 0.5 px too large', wrongPointSize('a + 0.5')],
  'point-coord-upside-down': [
    'gl_PointCoord with t running upwards',
    wrongInput('gl_PointCoord', 'vec2(a.x, 1.0 - a.y)'),
  ],
  'frag-coord-at-corner': [
    'gl_FragCoord at the corner of the pixel, not its centre',
    wrongInput('gl_FragCoord', 'vec4(a.xy - 0.5, a.zw)'),
  ],
  'frag-coord-from-top': [
    'gl_FragCoord.y that counts from the top',
    wrongInput('gl_FragCoord', 'vec4(a.x, b.y - a.y, a.zw)'),
  ],
  'frag-coord-w-not-inverted': [
    'gl_FragCoord.w that is w, not 1/w',
    wrongInput('gl_FragCoord', 'vec4(a.xyz, 1.0 / a.w)'),
  ],
});
