/** Ends the drawing of a scene: the device lacks a feature (`skip`), or reported an `error`. */
export class Refusal extends Error {
  constructor(
    readonly kind: 'skip' | 'error',
    message: string,
  ) {
    super(message);
  }
}

const ERRORS = [
  'INVALID_ENUM',
  'INVALID_VALUE',
  'INVALID_OPERATION',
  'INVALID_FRAMEBUFFER_OPERATION',
  'OUT_OF_MEMORY',
] as const;

/** Takes every pending error, so that none is blamed on a later call. */
export function takeErrors(gl: WebGLRenderingContext): string[] {
  const names: string[] = [];
  for (let code; names.length <= ERRORS.length && (code = gl.getError());) {
    names.push(ERRORS.find((name) => gl[name] === code) ?? `0x${code.toString(16)}`);
  }
  return names;
}

export function checkErrors(gl: WebGLRenderingContext, place: string): void {
  const errors = takeErrors(gl);
  if (errors.length > 0) throw new Refusal('error', `${place}: GL error ${errors.join(', ')}`);
}

export function checkLimit(what: string, needed: number, limit: number): void {
  if (needed > limit)
    throw new Refusal('skip', `needs ${what} of ${needed}; the limit is ${limit}`);
}
