/** The worker process of the `browser` device. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { BrowserType, Page } from 'playwright-core';
import type { Scene } from '../../../scene/scene.js';
import { CHROMIUM_FLAGS, findChromium } from '../chromium.js';
import { DeviceError, type Driver, type Outcome } from '../device.js';
import { tether } from '../tether.js';
import { firstLine, serve } from './protocol.js';

export interface PageApi {
  driver: Driver;
  /** A scene in JSON to an outcome in JSON, with its pixels in base 64. */
  draw(scene: string): string;
}
declare const rasterproof: PageApi;

async function loadPlaywright(): Promise<BrowserType> {
  try {
    return (await import('playwright-core')).chromium;
  } catch (error) {
    throw new DeviceError(
      `playwright-core did not load (${firstLine(error)}).`,
      'npm install --save-dev playwright-core',
    );
  }
}

async function openPage(chromium: BrowserType, executablePath: string): Promise<Page> {
  // Playwright and Chromium both keep files under TMPDIR.
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'rasterproof-'));
  const guard = tether(folder);
  process.env.TMPDIR = folder;
  const browser = await chromium.launch({ executablePath, args: CHROMIUM_FLAGS });
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  for (const { type, id } of processInfo) if (type === 'browser') guard.hold(id);

  const page = await browser.newPage();
  page.on('console', (message) => console.error(message.text()));
  await page.evaluate(fs.readFileSync(new URL('page.browser.js', import.meta.url), 'utf8'));
  return page;
}

async function draw(page: Page, scene: Scene): Promise<Outcome> {
  try {
    const reply = await page.evaluate((json) => rasterproof.draw(json), JSON.stringify(scene));
    return JSON.parse(reply, (key, value: string) =>
      key === 'data' ? Buffer.from(value, 'base64') : value,
    ) as Outcome;
  } catch (error) {
    return { kind: 'crash', message: firstLine(error), stderr: '' };
  }
}

await serve(async () => {
  const executable = findChromium();
  const page = await openPage(await loadPlaywright(), executable).catch((error: unknown) => {
    console.error(error instanceof Error ? error.message : error);
    throw new DeviceError('Chromium did not start.', `check that ${executable} runs headless`);
  });
  return {
    driver: await page.evaluate(() => rasterproof.driver),
    draw: (scene) => draw(page, scene),
  };
});
