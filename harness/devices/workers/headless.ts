/** The worker process of the `gl`, `gles` and `vulkan` devices, which differ only in environment. */
import { createRequire } from 'node:module';
import { DeviceError } from '../device.js';
import type { Canvas } from '../webgl/context.js';
import { Painter } from '../webgl/painter.js';
import { firstLine, serve } from './protocol.js';

type CreateContext = (
  width: number,
  height: number,
  attributes: WebGLContextAttributes,
) => WebGLRenderingContext | null;

interface HeadlessContext extends WebGLRenderingContext {
  _getParameterDirect(name: GLenum): string;
}

function loadAddon(): CreateContext {
  try {
    return createRequire(import.meta.url)('gl') as CreateContext;
  } catch (error) {
    throw new DeviceError(
      `The gl package is missing or was not built (${firstLine(error)}).`,
      'install a compiler (on Debian or Ubuntu: apt-get install g++ make python3), ' +
        'then run: npm install gl@9.0.0-rc.10 && npm rebuild gl',
    );
  }
}

const RGBA32F = 0x8814;
const RGB32F = 0x8815;

/**
 * Given an unsized format with FLOAT, headless-gl makes an immutable texture of one level, which
 * can have no mipmaps and no faces. It passes a sized format on as it is.
 */
function sizeFloatFormats(gl: WebGLRenderingContext): void {
  const texImage2D = gl.texImage2D.bind(gl) as (...values: unknown[]) => void;
  const sized = new Map<unknown, GLenum>([
    [gl.RGBA, RGBA32F],
    [gl.RGB, RGB32F],
  ]);
  gl.texImage2D = (...values: unknown[]) => {
    const [, , format, , , , , type] = values;
    texImage2D(...values.with(2, (type === gl.FLOAT && sized.get(format)) || format));
  };
}

function canvasOf(gl: WebGLRenderingContext | null): Canvas {
  if (!gl) throw new DeviceError('The driver gave no WebGL context.');
  sizeFloatFormats(gl);
  const resizer = gl.getExtension('STACKGL_resize_drawingbuffer') as Pick<Canvas, 'resize'>;
  const destroyer = gl.getExtension('STACKGL_destroy_context') as Pick<Canvas, 'destroy'>;
  return {
    gl,
    resize: (width, height) => resizer.resize(width, height),
    destroy: () => destroyer.destroy(),
  };
}

await serve(() => {
  const createContext = loadAddon();
  return new Painter({
    createCanvas: (attributes) => canvasOf(createContext(1, 1, attributes)),
    renderer: (gl) => (gl as HeadlessContext)._getParameterDirect(gl.RENDERER),
  });
});
