import { strFromU8 } from 'fflate';
import { nameIn } from './names';

type Files = Record<string, Uint8Array>;

const textOf = (files: Files, path: string): string => strFromU8(files[path] ?? new Uint8Array());
const tagsIn = (xml: string, name: string): string[] =>
  xml.match(new RegExp(`<(\\w+:)?${name}\\s[^<>]*>`, 'g')) ?? [];

function attribute(tag: string, name: string): string {
  const value = new RegExp(`\\s${name}="([^"]*)"`).exec(tag)?.[1] ?? '';
  return value.replaceAll('&apos;', "'").replaceAll('&amp;', '&');
}

/** What the ids in the file at `path` stand for. */
function targetsOf(files: Files, path: string): Map<string, string> {
  const tags = tagsIn(textOf(files, path.replace(/[^/]+$/, '_rels/$&.rels')), 'Relationship');
  return new Map(tags.map((tag) => [attribute(tag, 'Id'), attribute(tag, 'Target')]));
}

/** The path of each sheet, in the workbook's order. */
export function sheetPaths(files: Files): string[] {
  const targets = targetsOf(files, 'xl/workbook.xml');
  return tagsIn(textOf(files, 'xl/workbook.xml'), 'sheet').map((tag) =>
    (targets.get(attribute(tag, '\\w+:id')) ?? '').replace(/^(\/?xl\/)?/, 'xl/'),
  );
}

/** The row and the column of a cell such as `B2`, from 0. */
export function placeOf(reference: string): [row: number, column: number] {
  const [, letters = '', row] = /^([A-Z]+)(\d+)/.exec(reference) ?? [];
  return [Number(row) - 1, [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1];
}

/** A cell may show a name and link to the address, which the library does not read. This writes the address in. */
export function addMailLinks(rows: string[][], files: Files, path: string): void {
  const lacking = new Set(rows.filter((row) => row.length > 0 && !row.some((cell) => cell.includes('@'))));
  const xml = textOf(files, path);
  const targets = targetsOf(files, path);
  const formulas = xml.matchAll(
    /\br="(\w+)"[^<>]{0,200}>\s*<f>HYPERLINK\((?:"|&quot;)(mailto:[^"&<]+@[^"&<]+)/gi,
  );
  const links = [
    ...tagsIn(xml, 'hyperlink').map((tag) => [attribute(tag, 'ref'), targets.get(attribute(tag, '\\w+:id'))]),
    ...Array.from(formulas, ([, reference, target]) => [reference, target]),
  ];
  for (const [reference = '', target = ''] of links) {
    const [row, column] = placeOf(reference);
    const cells = rows[row];
    if (!cells?.[column] || !lacking.has(cells) || !/^mailto:/i.test(target)) continue;
    cells[column] += ` <${nameIn(target.replaceAll('%40', '@'))}>`;
  }
}
