import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { UnreadableFile } from './table.js';

/** A workbook of 20 MB unpacks to about 200. */
const MAX_UNPACKED = 300 * 2 ** 20;
/** Unpacks to no more than a thousand times as much. */
const STEP = 2 ** 14;

/** Its paths are in lower case and have forward slashes, since writers differ in both. */
export interface Zip {
  paths: string[];
  /** Unpacks one file. It is not kept, so only one at a time takes up memory. */
  read(path: string): Uint8Array | undefined;
}

export const toPath = (name: string): string => name.replaceAll('\\', '/').toLowerCase();

/** A zip may understate its sizes, and unpacking a file whole would then go on for minutes. */
function checkRealSizes(bytes: Uint8Array, statedSizes: Map<string, number>): void {
  let isUnderstated = false;
  const unzip = new Unzip((file) => {
    let bytesLeft = statedSizes.get(toPath(file.name)) ?? Number.POSITIVE_INFINITY;
    file.ondata = (_error, data) => {
      bytesLeft -= data?.length ?? 0;
      if (bytesLeft < 0) isUnderstated = true;
    };
    if (Number.isFinite(bytesLeft)) file.start();
  });
  unzip.register(UnzipInflate);
  for (let start = 0; start < bytes.length; start += STEP) {
    unzip.push(bytes.subarray(start, start + STEP));
    if (isUnderstated) throw new UnreadableFile('This workbook is damaged: it unpacks to more than it says.');
  }
}

export function openZip(bytes: Uint8Array): Zip {
  const statedSizes = new Map<string, number>();
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      statedSizes.set(toPath(name), originalSize);
      return false;
    },
  });
  if ([...statedSizes.values()].reduce((sum, size) => sum + size, 0) > MAX_UNPACKED) {
    throw new UnreadableFile(
      'This workbook unpacks to over 300 MB, which is too large. Copy the column of people into a new one.',
    );
  }
  checkRealSizes(bytes, statedSizes);
  return {
    paths: [...statedSizes.keys()],
    read: (path) => Object.values(unzipSync(bytes, { filter: ({ name }) => toPath(name) === path }))[0],
  };
}
