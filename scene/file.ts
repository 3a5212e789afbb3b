/** Reads users' files as bytes and as text, however they were saved. */
import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import util from 'node:util';
import { InputError } from './errors.js';
import { LIMITS, pastLimit } from './limits.js';

export function readBytes(file: string, limit: number = LIMITS.fileBytes): Buffer {
  try {
    const stats = fs.statSync(file);
    if (stats.isDirectory()) throw new InputError(`${file}: is a folder, not a file`);
    // A pipe or a device may never end.
    if (!stats.isFile()) throw new InputError(`${file}: is not a regular file`);
    if (stats.size > limit) {
      throw new InputError(`${file}: has ${pastLimit(stats.size, 'bytes', limit)}`);
    }
    return fs.readFileSync(file);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { errno = 0, message } = error as NodeJS.ErrnoException;
    throw new InputError(`${file}: ${util.getSystemErrorMap().get(errno)?.[1] ?? message}`);
  }
}

/** JSON and GLSL begin with ASCII, so with no byte-order mark the zero bytes tell (RFC 4627, 3). */
function encodingOf(bytes: Buffer): 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32' {
  const start = bytes.toString('hex', 0, 4);
  if (/^(fffe0000|0000feff|..000000|000000..)$/.test(start)) return 'utf-32';
  if (/^(fffe|..00)/.test(start)) return 'utf-16le';
  return /^(feff|00)/.test(start) ? 'utf-16be' : 'utf-8';
}

/**
 * UTF-8 or UTF-16, with LF for every line ending. Nothing says which code page other text is in,
 * so it is refused, unless the caller has no use for what lies outside ASCII.
 */
export function readText(
  file: string,
  { limit, asciiOnly }: { limit?: number; asciiOnly?: boolean } = {},
): string {
  const bytes = readBytes(file, limit);
  const encoding = encodingOf(bytes);
  if (encoding === 'utf-32') throw new InputError(`${file}: is UTF-32 or binary; save it as UTF-8`);
  const decoded = encoding === 'utf-8' ? bytes.toString() : new TextDecoder(encoding).decode(bytes);
  const text = decoded.includes('\r') ? decoded.replace(/\r\r?\n|\r/g, '\n') : decoded;
  if (encoding === 'utf-8' && !asciiOnly && !isUtf8(bytes)) {
    const place = placeIn(file, text, text.indexOf('\ufffd'));
    throw new InputError(`${place}: is not UTF-8 text; save the file as UTF-8`);
  }
  // Tools that add a mark do not always look for one that is there.
  return text.replace(/^\ufeff+/, '');
}

/** `file:line:column`, which terminals and editors turn into a link. */
export function placeIn(file: string, text: string, offset: number): string {
  let line = 1;
  let lineStart = 0;
  for (let end = text.indexOf('\n'); end >= 0 && end < offset; end = text.indexOf('\n', end + 1)) {
    line++;
    lineStart = end + 1;
  }
  return `${file}:${line}:${offset - lineStart + 1}`;
}
