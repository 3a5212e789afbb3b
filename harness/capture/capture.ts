/** Records what a WebGL 1 program draws, as a scene. Nothing here needs Node. */
import type { Capabilities } from '../../scene/capabilities.js';
import { InputError, SceneError } from '../../scene/errors.js';
import type { Image } from '../../scene/image.js';
import type { Scene } from '../../scene/scene.js';
import { readCapabilities } from '../devices/webgl/capabilities.js';
import { assembleScene } from './assemble.js';
import { isDrawing, observersFor, refusalOf } from './calls.js';
import { ErrorFlags, intercept, type Interceptor } from './intercept.js';
import { readPicture, withFramebuffer } from './read-back.js';
import { Recorder } from './recorder.js';
import { cached, Inexpressible, type Gl } from './values.js';

export interface Capture<Context = WebGLRenderingContext> {
  /** Draw through this, in place of the context that was wrapped. */
  gl: Context;
  /**
   * A scene that draws the picture as it stands. Throws a `SceneError` that names each call that a
   * scene cannot express.
   */
  scene(id?: string): Scene;
  /** The picture as it stands, read from the context. */
  image(): Image;
}

/** All that judging a capture takes. */
export interface Exhibit {
  scene: Scene;
  picture: Image;
  capabilities: Capabilities;
}

const exhibits = new WeakMap<object, () => Exhibit>();

/** Undefined unless `subject` is a capture or its context. */
export function exhibitOf(subject: unknown): Exhibit | undefined {
  return exhibits.get(subject as object)?.();
}

export function capture<Context extends WebGLRenderingContext>(gl: Context): Capture<Context> {
  checkContext(gl);
  const errors = new ErrorFlags(gl);
  const recorder = new Recorder(gl);
  errors.quietly(() => recorder.begin());
  const captured: Capture<Context> = {
    gl: intercept(gl, interceptorFor(gl, recorder, errors)),
    scene(id = 'capture') {
      try {
        return assembleScene(recorder, id);
      } catch (error) {
        if (!(error instanceof Inexpressible)) throw error;
        throw new SceneError('', `a scene cannot express ${error.message}`);
      }
    },
    image: () => errors.quietly(() => readPicture(gl)),
  };
  const exhibit = (): Exhibit => ({
    scene: captured.scene(),
    picture: captured.image(),
    capabilities: errors.quietly(() => withFramebuffer(gl, null, () => readCapabilities(gl))),
  });
  exhibits.set(captured, exhibit).set(captured.gl, exhibit);
  return captured;
}

function checkContext(gl: Gl | null | undefined): void {
  if (typeof gl?.drawArrays !== 'function') {
    const hint = gl === null ? ', which is what comes back when none can be created' : '';
    throw new InputError(`capture needs a WebGL context, not ${String(gl)}${hint}`);
  }
  if (Reflect.get(gl, 'TEXTURE_2D_ARRAY') !== undefined) {
    throw new InputError("capture needs WebGL 1: ask for the context 'webgl', not 'webgl2'");
  }
}

function interceptorFor(gl: Gl, recorder: Recorder, errors: ErrorFlags): Interceptor {
  const observers = observersFor(gl, recorder);
  const wrappedExtensions = new WeakMap<object, object>();
  const inBrowser =
    typeof WebGLRenderingContext === 'function' && gl instanceof WebGLRenderingContext;
  let frameUnderWay = false;

  /** A browser shows the picture only while no script is running. */
  function noticeNewFrame(): void {
    if (!inBrowser || frameUnderWay) return;
    frameUnderWay = true;
    queueMicrotask(() => (frameUnderWay = false));
    errors.quietly(() => recorder.noticeImplicitClear());
  }

  function record(
    call: string,
    args: unknown[],
    proceed: () => unknown,
    ofExtension: boolean,
  ): unknown {
    const observe = observers.get(call);
    if (isDrawing(call)) noticeNewFrame();
    if (observe) errors.hold();
    const result = proceed();
    // A call that raises an error has no effect (ES 2.5).
    if (observe && !errors.hold() && !gl.isContextLost())
      errors.quietly(() => observe(args, result));
    const refusal = refusalOf(gl, call, args, ofExtension);
    if (refusal) recorder.refusals.add(refusal);
    return result;
  }

  return (call, args, proceed) => {
    if (call === 'getError') return errors.take();
    const result = record(call, args, proceed, false);
    if (call !== 'getExtension' || !result) return result;
    recorder.extensions.add(String(args[0]).toLowerCase());
    return cached(wrappedExtensions, result, () =>
      intercept(result, (...extensionCall) => record(...extensionCall, true)),
    );
  };
}
