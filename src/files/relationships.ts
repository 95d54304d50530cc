import { readXml } from './xml.js';
import { toPath, type Zip } from './zip.js';

/** How one part of a workbook refers to another, or to a link's target. */
export interface Relationship {
  id: string;
  /** The last word of its type, such as `worksheet`. */
  type: string;
  target: string;
  /** The file that the target names. Undefined where that is not in the zip. */
  path: string | undefined;
}

/** Writers differ in whether they escape a space or a letter, in a target and in the zip's own names. */
const toUrl = (path: string, base = 'zip://zip/'): string | undefined =>
  URL.canParse(path, base) ? new URL(path, base).href.toLowerCase() : undefined;

/** What the file at `path` refers to. The empty path is the zip itself. */
export function relationshipsOf(zip: Zip, path: string): Relationship[] {
  const found: Relationship[] = [];
  const paths = new Map(zip.paths.map((each) => [toUrl(each), each]));
  const base = toUrl(path);
  readXml(zip.read(path.replace(/[^/]*$/, '_rels/$&.rels')), {
    open: {
      Relationship(attribute) {
        const target = attribute('Target');
        const type = attribute('Type').replace(/.*\//, '');
        found.push({ id: attribute('Id'), type, target, path: paths.get(toUrl(toPath(target), base)) });
      },
    },
  });
  return found;
}
