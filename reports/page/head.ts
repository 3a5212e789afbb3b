import fs from 'node:fs';

function asset(name: string): string {
  const text = fs.readFileSync(new URL(`../viewer/${name}`, import.meta.url), 'utf8');
  return text.replace(/^\/\*# sourceMappingURL=.*$/m, '');
}

/** All of index.html that comes before its records. */
export function pageHead(): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="generator" content="Rasterproof">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Rasterproof report</title>
<link rel="icon" href="data:,">
<style>${['theme.css', 'layout.css', 'case.css'].map(asset).join('')}</style>
<script>${asset('main.browser.js')}</script>
<body>
<noscript>This report needs JavaScript. summary.md and results.json beside it do not.</noscript>
`;
}
