/** Anything that has a place in the shader's text. */
export interface Located {
  line: number;
}

/** What the front end throws within itself. `compileShader` adds the stage. */
export class SourceFailure extends Error {
  constructor(
    readonly line: number,
    reason: string,
  ) {
    super(reason);
  }
}

export function fail(at: Located, reason: string): never {
  throw new SourceFailure(at.line, reason);
}

const LONGEST_QUOTE = 60;

/** A piece of the shader, made short and safe to print. */
export function quote(text: string): string {
  const short = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return `'${short.replace(/[^ -~…]/gu, codePointName)}'`;
}

function codePointName(character: string): string {
  return `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
}
