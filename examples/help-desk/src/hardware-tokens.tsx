import { FailureFooter } from './failure-footer';
import type { HardwareToken, Outcome, Row } from './outcome';
import { Value } from './value';
import { describeHardwareTokens } from './wording';

function TokenTable({ rows }: { rows: Row<HardwareToken>[] }) {
  return (
    <table aria-label="Hardware tokens">
      <thead>
        <tr>
          <th scope="col">Serial number</th>
          <th scope="col">Type</th>
          <th scope="col">Status</th>
          <th scope="col">Expires</th>
        </tr>
      </thead>
      <tbody>
        {rows.map((row, index) => (
          <tr key={row.tokenSerialNumber ?? index}>
            <td>
              <Value row={row} field="tokenSerialNumber" />
            </td>
            <td>
              <Value row={row} field="deviceType" />
            </td>
            <td>
              <Value row={row} field="tokenStatus" />
            </td>
            <td>
              <Value row={row} field="expiryDate" isDate />
              {row.expiryDate && new Date(row.expiryDate) < new Date() && <strong> (expired)</strong>}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function HardwareTokens({ outcome, onRetry }: { outcome: Outcome<HardwareToken>; onRetry?(): void }) {
  const { tone, title, detail } = describeHardwareTokens(outcome);
  return (
    <section aria-label="Hardware tokens" className={`card result ${tone} ${outcome.state}`}>
      <h2>{title}</h2>
      {detail && <p>{detail}</p>}
      {outcome.state === 'listed' && <TokenTable rows={outcome.rows} />}
      {outcome.state === 'failed' && <FailureFooter failure={outcome.failure} onRetry={onRetry} />}
    </section>
  );
}
