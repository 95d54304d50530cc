import { nameIn } from './names.js';
import type { Row } from './table.js';

export type Link = [row: number, column: number, target: string];

export const linkInFormula = (formula: string): string | undefined =>
  /^HYPERLINK\("(mailto:[^"]+@[^"]+)"/i.exec(formula)?.[1];

/** A cell may show a name and link to the address. Where its row has no other address, this writes it in. */
export function addMailLinks(rows: Row[], links: Link[]): void {
  if (links.length === 0) return;
  const lacking = rows.filter(({ cells }) => !cells.some((cell) => cell.includes('@')));
  const byNumber = new Map(lacking.map(({ number, cells }) => [number, cells]));
  for (const [number, column, target] of links) {
    const cells = byNumber.get(number);
    if (cells?.[column] && /^mailto:/i.test(target))
      cells[column] += ` <${nameIn(target.replaceAll('%40', '@'))}>`;
  }
}
