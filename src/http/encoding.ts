import { isUtf8 } from 'node:buffer';

function encodingOf(bytes: Buffer): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

/** With `fatal`, throws a TypeError for bytes that do not fit. An unknown encoding throws a RangeError. */
export function decodeAs(encoding: string, bytes: Buffer, { fatal = false } = {}): string {
  if (encoding === 'utf-8' && isUtf8(bytes)) return bytes.toString().replace(/^\uFEFF/, '');
  const decoder = new TextDecoder(encoding, { fatal });
  // In one step, some versions of Node take Windows-1252 for Latin-1, which lacks letters such as Š.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** Reads text as editors, shells and proxies write it: UTF-8 or UTF-16, marked or not, or a legacy code page. */
export const decodeText = (bytes: Buffer): string => decodeAs(encodingOf(bytes), bytes);
