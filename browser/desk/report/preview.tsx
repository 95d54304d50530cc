import { formatNumber } from '../../../src/client/format';
import { type Row, type Table, textOf } from '../../../src/files/table';
import { headingOf } from './plan';

const ROWS = 5;
const LEFT_OUT = 30;

function LeftOut({ rows }: { rows: Row[] }) {
  const listed = rows.slice(0, LEFT_OUT).map((row) => `row ${row.number} “${textOf(row).slice(0, 80)}”`);
  return (
    <p className="footnote">
      Left out, as a title, a repeat of the header or a total: {listed.join(', ')}
      {rows.length > LEFT_OUT && `, and ${formatNumber(rows.length - LEFT_OUT)} more`}
    </p>
  );
}

/** The first rows as they were read, with the chosen column marked. */
export function Preview({ table, column: chosen }: { table: Table; column: number | undefined }) {
  const { columns, rows, leftOut } = table;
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
      {leftOut.length > 0 && <LeftOut rows={leftOut} />}
    </>
  );
}
