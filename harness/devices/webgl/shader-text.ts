/**
 * Blanks what is outside GLSL's character set (GLSL 3.1). In a valid shader that can only stand in a
 * comment or a skipped block, where it means nothing, but headless-gl refuses some of it even there.
 * Lines keep their numbers.
 */
export function plainShaderText(source: string): string {
  return source.replace(/["$`@\\']|[^\t-\r -~]/g, ' ');
}
