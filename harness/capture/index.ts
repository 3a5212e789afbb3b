export { capture, type Capture } from './capture.js';
export { conformance } from './conformance.js';
