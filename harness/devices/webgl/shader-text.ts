/** Lines that end in a backslash, with the line after the last of them. */
const CONTINUED_LINES = /(?<![^\r\n])(?:[^\r\n]*\\(?:\r\n?|\n))+[^\r\n]*/g;

/**
 * Blanks what is outside GLSL's character set (GLSL 3.1). In a valid shader that can only stand in a
 * comment or a skipped block, where it means nothing, but headless-gl refuses some of it even there.
 * It refuses WebGL's line continuation too, so continued lines are joined. Later lines keep their
 * numbers.
 */
export function plainShaderText(source: string): string {
  const joined = source.replace(CONTINUED_LINES, (lines) => {
    const parts = lines.split(/\\(?:\r\n?|\n)/);
    return parts.join('') + '\n'.repeat(parts.length - 1);
  });
  return joined.replace(/["$`@\\']|[^\t-\r -~]/g, ' ');
}
