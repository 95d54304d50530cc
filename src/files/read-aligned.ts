import { isFilled } from './table.js';

const DASHES = /^ *-{2,}( +-{2,})+ *$/;
const TOP_LINES = 20;

/** The records of a table that is lined up with spaces, as PowerShell's are, if the dashes under a header show one. */
export function readAligned(lines: string[]): string[][] | undefined {
  const dashesAt = lines.slice(0, TOP_LINES).findIndex((line) => DASHES.test(line));
  if (dashesAt < 0) return undefined;
  const table = lines.slice(Math.max(0, dashesAt - 1));
  const starts = [...(lines[dashesAt] ?? '').matchAll(/-+/g)].map(({ index }, column) => {
    // Numbers are lined up on the right, and may start before their heading does.
    let start = column === 0 ? 0 : index;
    while (start > 0 && table.some((line) => isFilled(line[start - 1]))) start -= 1;
    return start;
  });
  return lines.map((line, index) =>
    index < dashesAt - 1
      ? [line]
      : starts.map((start, column) => line.slice(start, starts[column + 1]).trim()),
  );
}
