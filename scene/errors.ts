/** A fault in what the user gave us. It is shown as its message alone, and exits 2. */
export class InputError extends Error {
  override name = 'InputError';
}

/** A scene that is malformed, past a limit, or outside what the reference models. */
export class SceneError extends InputError {
  override name = 'SceneError';

  constructor(
    /** Such as `passes[0].draws[1].indices`; empty for the scene as a whole. */
    readonly field: string,
    readonly reason: string,
  ) {
    super(field ? `${field}: ${reason}` : reason);
  }
}

export type Stage = 'vertex' | 'fragment';

/** A shader that is not valid GLSL ES 1.00, does not link, or is past a limit. */
export class ShaderError extends InputError {
  override name = 'ShaderError';

  constructor(
    readonly stage: Stage,
    /** The line in the shader's text, from 1, whatever `#line` says. */
    readonly line: number,
    readonly reason: string,
    /** The draw that holds the shader, such as `passes[0].draws[1]`. */
    readonly field?: string,
  ) {
    super(`${field ? `${field}: ` : ''}${stage} shader, line ${line}: ${reason}`);
  }
}
