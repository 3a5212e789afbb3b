import { chromium } from 'playwright-core';
import { CHROMIUM_FLAGS, findChromium } from '../../harness/devices/chromium.js';

/** Call inside `describe`. Gives a function that opens a page on the `browser` device's driver. */
export function chromiumPages() {
  let browser;
  before(async () => {
    browser = await chromium.launch({ executablePath: findChromium(), args: CHROMIUM_FLAGS });
  });
  after(() => browser?.close());
  return () => browser.newPage();
}
