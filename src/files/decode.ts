import { startOf } from './wrong-kinds.js';

interface Decoded {
  text: string;
  /** Set where the bytes are not Unicode. */
  encoding?: string;
}

/** What a byte-order mark says, or else the zeros between the first letters. */
export function unicodeEncodingOf(bytes: Uint8Array): string | undefined {
  const start = startOf(bytes);
  if (start.startsWith('\xef\xbb\xbf')) return 'utf-8';
  if (start.startsWith('\xff\xfe') || /^([^\0]\0){3}/.test(start)) return 'utf-16le';
  if (start.startsWith('\xfe\xff') || /^(\0[^\0]){3}/.test(start)) return 'utf-16be';
  return undefined;
}

/** `codePage` is for bytes that are not Unicode. */
export function decode(bytes: Uint8Array, codePage = 'windows-1252'): Decoded {
  const unicode = unicodeEncodingOf(bytes);
  try {
    return { text: new TextDecoder(unicode, { fatal: !unicode }).decode(bytes) };
  } catch {
    // Unless it streams, Node 20 reads windows-1252 as Latin-1, which has no €, Š or ’.
    const decoder = new TextDecoder(codePage);
    return { text: decoder.decode(bytes, { stream: true }) + decoder.decode(), encoding: codePage };
  }
}
