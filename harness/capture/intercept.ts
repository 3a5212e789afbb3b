/** Stands between a program and a WebGL object, without the program being able to tell. */
import type { Gl } from './values.js';

/** Runs in place of a method. `proceed` makes the real call. */
export type Interceptor = (name: string, args: unknown[], proceed: () => unknown) => unknown;

export function intercept<T extends object>(real: T, interceptor: Interceptor): T {
  const methods = new Map<PropertyKey, unknown>();
  return new Proxy(real, {
    get(_, key) {
      if (methods.has(key)) return methods.get(key);
      // A browser's getters and methods refuse a proxy as their `this`.
      const value: unknown = Reflect.get(real, key);
      if (typeof value !== 'function' || typeof key !== 'string' || key in Object.prototype) {
        return value;
      }
      const method = (...args: unknown[]): unknown =>
        interceptor(key, args, () => value.apply(real, args));
      methods.set(key, method);
      return method;
    },
    set(_, key, value) {
      // A library that patches a method calls ours from its own, which must then not see it twice.
      if (typeof value !== 'function') return Reflect.set(real, key, value);
      methods.set(key, value);
      return true;
    },
  });
}

/** More than there are kinds of error; a lost context may report one for ever. */
const MOST_PENDING = 8;

/** Reading an error flag clears it, so the flags that we read are kept for the program. */
export class ErrorFlags {
  private readonly held = new Set<number>();

  constructor(private readonly gl: Gl) {}

  /** Takes the pending flags into safe keeping, and says whether there were any. */
  hold(): boolean {
    const pending = this.drain();
    for (const error of pending) this.held.add(error);
    return pending.length > 0;
  }

  /** Runs calls of our own, whose errors are not the program's. */
  quietly<T>(calls: () => T): T {
    this.hold();
    try {
      return calls();
    } finally {
      this.drain();
    }
  }

  /** The program's `getError`. */
  take(): number {
    const [error = this.gl.getError()] = this.held;
    this.held.delete(error);
    return error;
  }

  private drain(): number[] {
    const pending: number[] = [];
    while (pending.length < MOST_PENDING) {
      const error = this.gl.getError();
      if (!error) break;
      pending.push(error);
    }
    return pending;
  }
}
