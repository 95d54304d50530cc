import { UnreadableFile } from './table.js';

const SAVE_AS = 'Save the list as .xlsx or CSV, and use that.';
const OLD_OFFICE = '\xd0\xcf\x11\xe0';

/** Kinds of file that are chosen by mistake, by how they begin. */
const BINARY: [RegExp, string][] = [
  [/^\s*%PDF-/, 'a PDF'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, 'a picture'],
  // biome-ignore lint/suspicious/noControlCharactersInRegex: that is how gzip begins
  [/^(\x1f\x8b|7z\xbc\xaf|Rar!\W)/, 'a compressed archive'],
];
const TEXT: [RegExp, string][] = [
  [/^\{\\rtf/, 'a rich text (RTF) document'],
  [/^\s*<(\?xml|!doctype|html|table|head|body|meta)[\s>]/i, 'a web page or XML, whatever its name ends in'],
  [/^\s*(\[\s*[{"]|\{\s*")/, 'JSON'],
];

const bytesAsText = (bytes: Uint8Array): string => String.fromCharCode(...bytes);

export const isZip = (bytes: Uint8Array): boolean => bytesAsText(bytes.subarray(0, 4)) === 'PK\x03\x04';

export const notAList = (kind: string): UnreadableFile =>
  new UnreadableFile(`This file is ${kind}. ${SAVE_AS}`);

function refuse(start: string, kinds: [RegExp, string][]): void {
  const found = kinds.find(([pattern]) => pattern.test(start));
  if (found) throw notAList(found[1]);
}

function encodingOf(bytes: Uint8Array): string | undefined {
  const start = bytesAsText(bytes.subarray(0, 200));
  if (start.startsWith('\xff\xfe\0\0') || start.startsWith('\0\0\xfe\xff')) throw notAList('UTF-32 text');
  if (start.startsWith('\xef\xbb\xbf')) return 'utf-8';
  if (start.startsWith('\xff\xfe') || /^([^\0]\0){3}/.test(start)) return 'utf-16le';
  if (start.startsWith('\xfe\xff') || /^(\0[^\0]){3}/.test(start)) return 'utf-16be';
  return undefined;
}

interface Decoded {
  text: string;
  /** Set where the bytes are not Unicode. */
  encoding?: string;
}

function toText(bytes: Uint8Array, codePage: string): Decoded {
  const unicode = encodingOf(bytes);
  try {
    return { text: new TextDecoder(unicode, { fatal: !unicode }).decode(bytes) };
  } catch {
    return { text: new TextDecoder(codePage).decode(bytes), encoding: codePage };
  }
}

/** The text of a file that is no zip. Throws with what kind of file it is instead. */
export function decode(bytes: Uint8Array, codePage = 'windows-1252'): Decoded {
  const start = bytesAsText(bytes.subarray(0, 200));
  if (start.startsWith(OLD_OFFICE)) {
    // A protected .xlsx is kept inside a file of the old kind.
    if (!new TextDecoder('utf-16le').decode(bytes).includes('EncryptedPackage'))
      throw notAList('in an old Office format, such as .xls');
    throw new UnreadableFile(
      'This workbook is protected by a password or a sensitivity label. Save a copy without it, and use that.',
    );
  }
  refuse(start, BINARY);
  const { text, encoding } = toText(bytes, codePage);
  refuse(text.slice(0, 200), TEXT);
  // Only those of ASCII count, since a wrong code page turns letters into the others.
  const controls = text.slice(0, 2000).match(/[^\P{Cc}\s\x80-\x9f]/gu) ?? [];
  if (controls.length > 2 + Math.min(text.length, 2000) / 50) throw notAList('not text, and not a workbook');
  // Some programs end a file with control characters, and joined files have a byte-order mark each.
  return { text: text.replace(/[^\P{Cc}\s]|\ufeff/gu, ''), encoding };
}
