// biome-ignore-all lint/suspicious/noArrayIndexKey: cells have no state, and nothing else tells them apart
import type { Table } from '../files/table';

const ROWS = 5;

/** The first rows as they were read, with the chosen column marked. */
export function Preview({ table, column }: { table: Table; column: number | undefined }) {
  const { header, rows, leftOut } = table;
  const heads = header ?? (rows[0] ?? []).map(() => '');
  const classOf = (index: number) => (index === column ? 'chosen' : undefined);
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to be able to scroll it */}
      <section className="preview" tabIndex={0} aria-label="Preview">
        <table aria-label="First rows">
          <thead>
            <tr>
              {heads.map((head, index) => (
                <th key={index} scope="col" className={classOf(index)}>
                  {head.trim().slice(0, 200) || index + 1}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, ROWS).map((cells, row) => (
              <tr key={row}>
                {cells.map((cell, index) => (
                  <td key={index} className={classOf(index)}>
                    {cell.slice(0, 200)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      {leftOut.length > 0 && (
        <p className="footnote">
          Left out, as a title or a total:{' '}
          {leftOut
            .slice(0, ROWS)
            .map((text) => `“${text.slice(0, 80)}”`)
            .join(', ')}
          {leftOut.length > ROWS && `, and ${leftOut.length - ROWS} more`}
        </p>
      )}
    </>
  );
}
