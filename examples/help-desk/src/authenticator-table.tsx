import type { Authenticator, Row } from './outcome';
import { Value } from './value';

export function AuthenticatorTable({ rows }: { rows: Row<Authenticator>[] }) {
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
            <th scope="row">
              <Value row={row} field="name" />
            </th>
            <td>
              <Value row={row} field="osType" />
            </td>
            <td>
              <Value row={row} field="registeredDate" isDate />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
