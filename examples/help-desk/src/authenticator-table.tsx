import type { Row } from './outcome';

const DAY = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' });

function Missing({ row, field }: { row: Row; field: keyof Row }) {
  return row.unreadable.includes(field) ? (
    <span className="unreadable">Could not be read</span>
  ) : (
    <span className="muted">Not recorded</span>
  );
}

export function AuthenticatorTable({ rows }: { rows: Row[] }) {
  return (
    <table aria-label="Authenticators">
      <thead>
        <tr>
          <th scope="col">Name</th>
          <th scope="col">Type</th>
          <th scope="col">Registered</th>
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={row.id}>
            {/* Users choose these names. React shows them as text; never pass one on as HTML. */}
            <th scope="row">{row.name || <Missing row={row} field="name" />}</th>
            <td>{row.osType || <Missing row={row} field="osType" />}</td>
            <td>
              {row.registeredDate ? (
                <time dateTime={row.registeredDate}>{DAY.format(new Date(row.registeredDate))}</time>
              ) : (
                <Missing row={row} field="registeredDate" />
              )}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
