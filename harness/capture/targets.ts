/**
 * Framebuffers as a scene has them. There each colour target owns its depth and stencil, while in
 * WebGL a renderbuffer may move from one target to another.
 */
import { CUBE_FACES } from '../../scene/enums.js';
import { planesErased, planesTouched, type Step, type Surface } from './steps.js';
import { faceIndex, type Textures } from './textures.js';
import { cached, Inexpressible, type Gl } from './values.js';

const TESTED_PLANES = ['depth', 'stencil'] as const;
type TestedPlane = (typeof TESTED_PLANES)[number];
const INITIAL = { depth: 1, stencil: 0 };

/** The depth or the stencil values of one renderbuffer. */
interface Store {
  /** The one value in all of it, while there is one. */
  uniform?: number;
  /** The surface that last used it. */
  user?: Surface;
}
type Stores = Partial<Record<TestedPlane, Store>>;

/** The framebuffer that is bound. `depth` and `stencil` are absent where it lacks them. */
export interface Target extends Stores {
  surface: Surface;
  /** The picture of a context with `alpha: false`. */
  opaque: boolean;
  multisampled: boolean;
}

export class Targets {
  readonly attributes: WebGLContextAttributes;
  private lastPicture?: Surface;
  private readonly stores = new WeakMap<object, Stores>();
  /** The stores that a surface's own planes stand for. */
  private readonly held = new WeakMap<Surface, Stores>();

  constructor(
    private readonly gl: Gl,
    private readonly textures: Textures,
  ) {
    this.attributes = gl.getContextAttributes() ?? {};
  }

  /** A new one after each resize, which clears it. */
  get picture(): Surface {
    const { drawingBufferWidth: width, drawingBufferHeight: height } = this.gl;
    const last = this.lastPicture;
    const isLost = !(width > 0 && height > 0);
    if (last && (isLost || (last.width === width && last.height === height))) return last;
    return (this.lastPicture = { width, height });
  }

  /** The bound renderbuffer has been given new storage. */
  allocate(): void {
    this.stores.delete(this.gl.getParameter(this.gl.RENDERBUFFER_BINDING));
  }

  current(): Target {
    const { gl, attributes } = this;
    const isPicture = !gl.getParameter(gl.FRAMEBUFFER_BINDING);
    const target: Target = {
      surface: isPicture ? this.picture : this.attachedSurface(),
      opaque: isPicture && attributes.alpha === false,
      multisampled: isPicture && attributes.antialias === true,
    };
    const bits = { depth: gl.DEPTH_BITS, stencil: gl.STENCIL_BITS };
    const points = { depth: gl.DEPTH_ATTACHMENT, stencil: gl.STENCIL_ATTACHMENT };
    for (const plane of TESTED_PLANES) {
      const owner = isPicture
        ? attributes[plane] && target.surface
        : (this.attached(points[plane]) ?? this.attached(gl.DEPTH_STENCIL_ATTACHMENT));
      if (!owner || !gl.getParameter(bits[plane])) continue;
      const stores = cached<object, Stores>(this.stores, owner, () => ({}));
      target[plane] = stores[plane] ??= { uniform: INITIAL[plane] };
    }
    if (target.depth) {
      const isShort = !target.stencil && gl.getParameter(gl.DEPTH_BITS) === 16;
      target.surface.depthFormat = isShort ? 'DEPTH_COMPONENT16' : undefined;
    }
    return target;
  }

  /** Notes a step's effect, and gives the steps that bring its depth and stencil along before it. */
  prepare(target: Target, step: Step): Step[] {
    const { surface } = target;
    const { contents } = surface;
    if (contents?.mipmaps === 'generated') contents.mipmaps = 'stale';
    const held = cached<Surface, Stores>(this.held, surface, () => ({}));
    const erased = step.clear ? planesErased(step.clear) : [];
    const touched = planesTouched(step);
    return TESTED_PLANES.flatMap((plane) => {
      const store = target[plane];
      if (!store || !touched.includes(plane)) return [];
      const { uniform, user } = store;
      const bothUnused = !user && !held[plane];
      const isInPlace = bothUnused || (user === surface && held[plane] === store);
      held[plane] = store;
      store.user = surface;
      const isReadOnly = plane === 'depth' && step.draw?.state?.depthMask === false;
      if (!isReadOnly) store.uniform = erased.includes(plane) ? step.clear?.[plane] : undefined;
      if (isInPlace || erased.includes(plane)) return [];
      if (uniform !== undefined) return { surface, clear: { [plane]: uniform } };
      const refusal = `framebufferRenderbuffer that carries ${plane} values from one colour target to another`;
      return { surface, refusal };
    });
  }

  private attachmentParameter<T>(point: number, parameter: number): T {
    return this.gl.getFramebufferAttachmentParameter(this.gl.FRAMEBUFFER, point, parameter);
  }

  private attached(point: number): object | undefined {
    const { gl } = this;
    return this.attachmentParameter<number>(point, gl.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE)
      ? this.attachmentParameter<object>(point, gl.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME)
      : undefined;
  }

  private attachedSurface(): Surface {
    const { gl } = this;
    const unreadable = { width: 0, height: 0 };
    const attached = this.attached(gl.COLOR_ATTACHMENT0);
    const contents = attached && this.textures.contentsOf(attached);
    if (!contents) return unreadable;
    const ask = (parameter: number): number =>
      this.attachmentParameter(gl.COLOR_ATTACHMENT0, parameter);
    const faceTarget = ask(gl.FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE);
    const face = faceIndex(gl, faceTarget);
    const levels = (contents.faces[face] ??= []);
    const level = ask(gl.FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL);
    if (level > 0) levels[level] = new Inexpressible('framebufferTexture2D with a level above 0');
    const [base] = levels;
    if (level > 0 || !base || base instanceof Inexpressible) return unreadable;
    return cached(contents.surfaces, face, () => ({
      width: base.width,
      height: base.height,
      contents,
      face: faceTarget ? CUBE_FACES[face] : undefined,
    }));
  }
}
