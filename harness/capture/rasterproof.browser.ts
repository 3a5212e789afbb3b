/** For a page with no bundler: one script that defines the global `rasterproof`. */
import * as rasterproof from './index.js';

Object.assign(globalThis, { rasterproof });
