import { useState } from 'react';
import { formatNumber } from '../../../src/client/format';
import type { PeopleList } from '../../../src/files/choose';
import { excerpt } from '../../../src/files/quote';
import { GROUPS } from '../../../src/report/groups';
import type { Person } from '../../../src/report/person';
import { rowOf } from '../../../src/report/row';
import { DataTable } from '../data-table';
import { classOf, colourOf } from './colours';
import { describeTokens, notesOn } from './notes';

/** Only so many are on the page at a time, which keeps it quick however long the list is. */
const PAGE = 50;
const HEADS = ['Person', 'Result', 'Authenticators', 'Hardware tokens', 'Notes'];

interface Props {
  list: PeopleList;
  /** One for each of the list's rows. */
  people: Person[];
  readsAccounts: boolean;
  onPerson(name: string): void;
}

function toCells(index: number, { list, people, readsAccounts, onPerson }: Props) {
  const person = people[index] as Person;
  const { result, authenticators } = rowOf(person, readsAccounts);
  const unknown = result === 'not found' ? '' : <span className="muted">not known</span>;
  return [
    person.name ? (
      <button key="name" type="button" className="link" onClick={() => onPerson(person.name)}>
        <bdi>{person.name}</bdi>
      </button>
    ) : (
      <bdi key="name">{excerpt(list.table.rows[index]?.cells[list.column]) || '(empty)'}</bdi>
    ),
    <span key="result" className={`dot ${classOf(colourOf(person.tally))}`}>
      {result}
    </span>,
    authenticators ?? unknown,
    describeTokens(person) ?? unknown,
    notesOn(person),
  ];
}

export function ResultTable(props: Props) {
  const [filter, setFilter] = useState('');
  const [wanted, setPage] = useState(0);
  const group = GROUPS.find(({ name }) => name === filter);
  const shown = props.people.flatMap(({ tally }, index) => (!group || group.has(tally) ? index : []));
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
        <DataTable label="People" heads={HEADS} rows={rows.map((index) => toCells(index, props))} />
      ) : (
        <p className="footnote">No row has this result.</p>
      )}
    </>
  );
}
