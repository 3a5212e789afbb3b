/**
 * `*` stands for any text, slashes too, and `?` for any one character. It is not turned into a
 * regular expression, which a pattern with many stars would keep busy for hours.
 */
export function matchesGlob(pattern: string, text: string): boolean {
  let [inPattern, inText] = [0, 0];
  let [lastStar, starEnd] = [-1, 0];
  while (inText < text.length) {
    const symbol = pattern[inPattern];
    if (symbol === '*') {
      [lastStar, starEnd] = [inPattern++, inText];
    } else if (symbol === '?' || symbol === text[inText]) {
      inPattern++;
      inText++;
    } else if (lastStar >= 0) {
      [inPattern, inText] = [lastStar + 1, ++starEnd];
    } else {
      return false;
    }
  }
  return /^\**$/.test(pattern.slice(inPattern));
}
