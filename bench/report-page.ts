/** How large a report's page is, and how soon it can be used: `node dist/bench/report-page.js [DIR]`. */
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { findChromium } from '../harness/devices/chromium.js';
import { DEFAULT_OUT } from '../harness/run/settings.js';

const LOADS = 5;

const file = path.resolve(process.argv[2] ?? DEFAULT_OUT, 'index.html');
const megabytes = fs.statSync(file).size / 1e6;
const browser = await chromium.launch({ executablePath: findChromium(), args: ['--disable-quic'] });
try {
  const times: number[] = [];
  while (times.length < LOADS) {
    const page = await browser.newPage();
    await page.goto(pathToFileURL(file).href);
    const afterFrame = (): Promise<number> =>
      new Promise((done) => requestAnimationFrame(() => setTimeout(() => done(performance.now()))));
    times.push(await page.evaluate(afterFrame));
    await page.close();
  }
  const median = times.sort((a, b) => a - b)[LOADS >> 1];
  console.log(`${megabytes.toFixed(1)} MB; drawn and usable after ${median.toFixed(0)} ms`);
} finally {
  await browser.close();
}
