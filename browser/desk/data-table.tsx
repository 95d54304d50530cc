import type { ReactNode } from 'react';

interface Props {
  label: string;
  heads: string[];
  /** The first cell of each names its row. */
  rows: ReactNode[][];
  /** Whether the row at this index is shown as an error. */
  isMarked?(row: number): boolean;
}

/** In a narrow window each row becomes a block, with the column's name before each value. */
export function DataTable({ label, heads, rows, isMarked }: Props) {
  return (
    <table aria-label={label} className="stacks">
      <thead>
        <tr>
          {heads.map((head) => (
            <th key={head} scope="col">
              {head}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(([first, ...rest], row) => (
          <tr key={row} className={isMarked?.(row) ? 'marked' : undefined}>
            <th scope="row" data-head={heads[0]}>
              {first}
            </th>
            {heads.slice(1).map((head, column) => (
              <td key={head} data-head={head}>
                {rest[column]}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
