import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { UnreadableFile } from './table.js';

/** A workbook of 20 MB unpacks to about 200. */
const MAX_UNPACKED = 300 * 2 ** 20;
/** Unpacks to no more than a thousand times as much. */
const STEP = 2 ** 14;

const tooLarge = () =>
  new UnreadableFile(
    'This workbook unpacks to over 300 MB, which is too large. Copy the column of people into a new one.',
  );

const isXml = (name: string): boolean => /\.(xml|rels)$/i.test(name);

/** A zip may understate its sizes, and unpacking it whole would then go on for minutes. */
function checkRealSizes(bytes: Uint8Array, stated: Map<string, number>): void {
  let isUnderstated = false;
  const unzip = new Unzip((file) => {
    let left = stated.get(file.name);
    if (left === undefined) return;
    file.ondata = (_error, data) => {
      left = (left ?? 0) - (data?.length ?? 0);
      if (left < 0) isUnderstated = true;
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let start = 0; start < bytes.length; start += STEP) {
    unzip.push(bytes.subarray(start, start + STEP));
    if (isUnderstated) throw new UnreadableFile('This workbook is damaged: it unpacks to more than it says.');
  }
}

/** By path, in lower case and with forward slashes, since writers differ in both. */
export type Files = Map<string, Uint8Array>;

/** The XML files of a zip. */
export function unpack(bytes: Uint8Array): Files {
  const stated = new Map<string, number>();
  let total = 0;
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (!isXml(name)) return false;
      stated.set(name, originalSize);
      total += originalSize;
      return false;
    },
  });
  if (total > MAX_UNPACKED) throw tooLarge();
  checkRealSizes(bytes, stated);
  const files = Object.entries(unzipSync(bytes, { filter: ({ name }) => isXml(name) }));
  return new Map(files.map(([path, content]) => [path.replaceAll('\\', '/').toLowerCase(), content]));
}
