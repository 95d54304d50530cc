import { useState } from 'react';
import { describeFailure } from '../../../src/client/describe-failure';
import { formatNumber } from '../../../src/client/format';
import { DataTable } from '../data-table';
import type { Finding } from '../findings/finding';
import { classOf, colourOf, GROUPS } from './groups';
import { failuresOf, type Person } from './person';
import { rowOf } from './row';

/** Only so many are on the page at a time, which keeps it quick however long the list is. */
const PAGE = 50;
const HEADS = ['Person', 'Result', 'Authenticators', 'Hardware tokens', 'Notes'];

interface Props {
  people: Person[];
  readsAccounts: boolean;
  onPerson(name: string): void;
}

/** The other columns and the note above the table say these. */
const SAID_ELSEWHERE: Finding['kind'][] = ['none', 'not-checked', 'no-cause'];

function toCells(person: Person, { readsAccounts, onPerson }: Omit<Props, 'people'>) {
  const { result, authenticators, usableTokens, otherTokens, findings } = rowOf(person, readsAccounts);
  const failures = failuresOf(person).filter(({ isNoSuchUser }) => !isNoSuchUser);
  const causes = new Set(failures.map((failure) => `${describeFailure(failure).cause}.`));
  const notes = [
    ...findings.filter(({ kind }) => !SAID_ELSEWHERE.includes(kind)).map(({ text }) => text),
    result !== 'not found' && person.parts.account?.failure && 'Account status and locks are not known.',
    ...(person.name ? causes : ['The row has no address or username.']),
    !person.isSettled && (failures.length > 0 ? 'To be tried again.' : 'Not asked yet.'),
  ];
  const tokens = [usableTokens && `${usableTokens} usable`, otherTokens && `${otherTokens} not usable`];
  const unknown = result === 'not found' ? '' : <span className="muted">not known</span>;
  return [
    person.name ? (
      <button key="name" type="button" className="link" onClick={() => onPerson(person.name)}>
        <bdi>{person.name}</bdi>
      </button>
    ) : (
      '(empty)'
    ),
    <span key="result" className={`dot ${classOf(colourOf(person.tally))}`}>
      {result}
    </span>,
    authenticators ?? unknown,
    usableTokens === undefined ? unknown : tokens.filter(Boolean).join(', ') || 0,
    notes.filter(Boolean).join(' '),
  ];
}

export function ResultTable({ people, ...rowProps }: Props) {
  const [filter, setFilter] = useState('');
  const [wanted, setPage] = useState(0);
  const group = GROUPS.find(({ name }) => name === filter);
  const shown = group ? people.filter(({ tally }) => group.has(tally)) : people;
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
            {GROUPS.map(({ name }) => (
              <option key={name}>{name}</option>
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
        <DataTable label="People" heads={HEADS} rows={rows.map((person) => toCells(person, rowProps))} />
      ) : (
        <p className="footnote">No row has this result.</p>
      )}
    </>
  );
}
