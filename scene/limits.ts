/** How large a scene may be. docs/scene-format.md states the same figures. */
export const LIMITS = {
  /** Pixels along a side of the picture, a texture or a PNG file. */
  side: 4096,
  /** Of a scene file or a PNG file. */
  fileBytes: 128 * 2 ** 20,
  /** Brackets open at once in a JSON file. */
  nesting: 32,
  /** Keys, opening brackets, comments and trailing commas in a JSON file. */
  jsonParts: 3_000_000,
  shaderCharacters: 1_000_000,
  /** Of the id, and of the name of a texture, an attribute or a uniform. */
  nameCharacters: 1024,
  /** Textures in a scene; attributes or uniforms in a draw. */
  names: 4096,
  passes: 10_000,
  draws: 50_000,
  /** Vertices times instances, over all draws. */
  vertices: 2 ** 24,
  /** Level 0 of all textures and faces. */
  texels: 2 ** 26,
  /** Components read from PNG files, which take little room on disk and much in memory. */
  pngComponents: 2 ** 25,
  /** The sizes of the targets of all passes, added up. */
  passPixels: 2 ** 31,
  /** An attribute's `offset`. */
  offsetBytes: 2 ** 24,
} as const;

/** The words that end every refusal of something too large. */
export function pastLimit(amount: number, unit: string, limit: number): string {
  return `${amount.toLocaleString('en-US')} ${unit}, and the limit is ${limit.toLocaleString('en-US')}`;
}
