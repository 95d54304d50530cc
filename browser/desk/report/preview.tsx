import { headingOf } from '../../../src/files/choose-column';
import { describeTable } from '../../../src/files/describe';
import type { Table } from '../../../src/files/table';

const ROWS = 5;

/** The first rows as they were read, with the chosen column marked, and then the rows that are no people. */
export function Preview({ table, column: chosen }: { table: Table; column: number | undefined }) {
  const { columns, rows } = table;
  const classOf = (column: number) => (column === chosen ? 'chosen' : undefined);
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to be able to scroll it */}
      <section className="preview" tabIndex={0} aria-label="Preview">
        <table aria-label="First rows">
          <thead>
            <tr>
              {columns.map((column) => (
                <th key={column} scope="col" className={classOf(column)}>
                  {headingOf(table, column)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, ROWS).map(({ number, cells }) => (
              <tr key={number}>
                {columns.map((column) => (
                  <td key={column} className={classOf(column)}>
                    {cells[column]?.slice(0, 200)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to be able to scroll it */}
      <section className="left-out" tabIndex={0} aria-label="Header and rows left out">
        {describeTable(table).map((line) => (
          <p key={line}>{line}</p>
        ))}
      </section>
    </>
  );
}
