// Says what a file is that was taken for a list by mistake.
import { UnreadableFile } from './table.js';

const OLD_OFFICE = '\xd0\xcf\x11\xe0';
/** How much of a text is looked at. */
const START = 2000;

type Kinds = [start: RegExp, kind: string][];

const BINARY: Kinds = [
  [/^\s*%PDF-/, 'a PDF'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, 'a picture'],
  // biome-ignore lint/suspicious/noControlCharactersInRegex: that is how gzip begins
  [/^(\x1f\x8b|7z\xbc\xaf|Rar!\W)/, 'a compressed archive'],
  [/^(\xff\xfe\0\0|\0\0\xfe\xff)/, 'UTF-32 text'],
];
const TEXT: Kinds = [
  [/^\{\\rtf/, 'a rich text (RTF) document'],
  [/^MIME-Version:/im, 'a web page or a mail in MIME format, whatever its name ends in'],
  // A tag at the start, which an address in angle brackets is not, or a table further down.
  [
    /^\s*<([!?]|[a-z][\w:-]*(\s*\/?>|\s+[\w:-]+=))|\n *<table[\s>]/i,
    'a web page or XML, whatever its name ends in',
  ],
  [/^\s*(\[\s*[{"]|\{\s*")/, 'JSON'],
];

export const notAList = (kind: string): UnreadableFile =>
  new UnreadableFile(`This file is ${kind}. Save the list as .xlsx or CSV, and use that.`);

/** The first bytes, each as one character. */
export const startOf = (bytes: Uint8Array): string => String.fromCharCode(...bytes.subarray(0, 200));

function refuse(start: string, kinds: Kinds): void {
  const found = kinds.find(([pattern]) => pattern.test(start));
  if (found) throw notAList(found[1]);
}

export function refuseBinary(bytes: Uint8Array): void {
  const start = startOf(bytes);
  refuse(start, BINARY);
  if (!start.startsWith(OLD_OFFICE)) return;
  // A protected .xlsx is kept inside a file of the old kind.
  if (!new TextDecoder('utf-16le').decode(bytes).includes('EncryptedPackage'))
    throw notAList('in an old Office format, such as .xls');
  throw new UnreadableFile(
    'This workbook is protected by a password or a sensitivity label. Save a copy without it, and use that.',
  );
}

export function refuseOtherText(text: string): void {
  const start = text.slice(0, START);
  refuse(start, TEXT);
  // Only those of ASCII count, since a wrong code page turns letters into the others.
  const controls = start.match(/[^\P{Cc}\s\x80-\x9f]/gu) ?? [];
  if (controls.length > 2 + start.length / 50) throw notAList('not text, and not a workbook');
}

/** For a zip that has no sheets, by the paths in it. */
export function notAWorkbook(paths: string[]): UnreadableFile {
  if (paths.includes('content.xml')) return notAList('an OpenDocument file, such as .ods');
  if (paths.some((path) => path.startsWith('word/'))) return notAList('a Word document');
  if (paths.includes('xl/workbook.bin')) return notAList('a binary workbook (.xlsb)');
  return notAList('a zip archive, and not an .xlsx workbook');
}
