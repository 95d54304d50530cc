import { useState } from 'react';
import { DataTable } from '../data-table';
import { describeFailure, formatNumber } from '../wording';
import { findingsOf } from './findings';
import { failuresOf, type Person, RESULTS } from './person';
import { classOf } from './progress';

/** Only so many are on the page at a time, which keeps it quick however long the list is. */
const PAGE = 50;
const HEADS = ['Person', 'Result', 'Authenticators', 'Hardware tokens', 'Notes'];

function toRow(person: Person) {
  const { result, authenticators, usableTokens, otherTokens, lacksPin, accountStatus, lockedMethods } =
    findingsOf(person);
  const failures = failuresOf(person).filter(({ isNoSuchUser }) => !isNoSuchUser);
  const notes = [
    !/^(enabled|unknown|)$/i.test(accountStatus) && `Account ${accountStatus.toLowerCase()}`,
    lockedMethods && (lockedMethods === 'unknown' ? 'Locks not known' : `Locked: ${lockedMethods}`),
    lacksPin && 'A token has no PIN',
    person.parts.tokens?.value && usableTokens === undefined && "A token's status is not known",
    ...(person.name
      ? new Set(failures.map((failure) => describeFailure(failure).cause))
      : ['The row has no address or username']),
    !person.isSettled && (failures.length > 0 ? 'To be tried again' : 'Not asked yet'),
  ];
  const tokens = [
    usableTokens && `${usableTokens} usable`,
    otherTokens && `${otherTokens} disabled or expired`,
  ];
  const unknown = result === 'not found' ? '' : <span className="muted">not known</span>;
  return [
    <bdi key="name">{person.name || '(empty)'}</bdi>,
    <span key="result" className={`dot ${classOf(result)}`}>
      {result}
    </span>,
    authenticators ?? unknown,
    usableTokens === undefined ? unknown : tokens.filter(Boolean).join(', ') || 0,
    notes.filter(Boolean).join('. '),
  ];
}

export function ResultTable({ people }: { people: Person[] }) {
  const [filter, setFilter] = useState('');
  const [wanted, setPage] = useState(0);
  const shown = filter ? people.filter(({ result }) => result === filter) : people;
  const last = Math.max(0, Math.ceil(shown.length / PAGE) - 1);
  const page = Math.min(wanted, last);
  const rows = shown.slice(page * PAGE, (page + 1) * PAGE);

  return (
    <>
      <div className="heading paging">
        <div className="actions">
          <label htmlFor="filter">Filter by result</label>
          <select
            id="filter"
            value={filter}
            onChange={({ target }) => {
              setFilter(target.value);
              setPage(0);
            }}
          >
            <option value="">all</option>
            {RESULTS.map((result) => (
              <option key={result}>{result}</option>
            ))}
          </select>
        </div>
        {last > 0 && (
          <div className="actions">
            <span className="muted">
              {formatNumber(page * PAGE + 1)} to {formatNumber(page * PAGE + rows.length)} of{' '}
              {formatNumber(shown.length)}
            </span>
            <button type="button" aria-disabled={page === 0} onClick={() => setPage(Math.max(0, page - 1))}>
              Previous
            </button>
            <button
              type="button"
              aria-disabled={page === last}
              onClick={() => setPage(Math.min(last, page + 1))}
            >
              Next
            </button>
          </div>
        )}
      </div>
      {rows.length > 0 ? (
        <DataTable label="People" heads={HEADS} rows={rows.map(toRow)} />
      ) : (
        <p className="footnote">No row has this result.</p>
      )}
    </>
  );
}
