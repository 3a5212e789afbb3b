export { capture, type Capture } from './capture.js';
