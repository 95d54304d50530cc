import { useState } from 'react';
import type { PeopleFile, Place, Table } from '../files/table';
import { plural } from '../wording';
import { Preview } from './preview';

interface Props {
  file: PeopleFile;
  fileName: string | undefined;
  /** The report on screen is of this list, so its first rows need not be shown again. */
  hasRun: boolean;
  onStart(table: Table, column: number): void;
}

function labelOf({ tables }: PeopleFile, { table, column }: Place): string {
  const { name, header, rows = [] } = tables[table] ?? {};
  const label = header?.[column]?.trim() || `${column + 1}: ${rows[0]?.[column] ?? ''}`;
  return (tables.length > 1 && name ? `${name}: ${label}` : label).slice(0, 80);
}

function questionFor(file: PeopleFile): string {
  if (file.likely.length === 0)
    return 'Which column holds the people? None plainly has their addresses or usernames.';
  const labels = file.likely.slice(0, 5).map((place) => `“${labelOf(file, place)}”`);
  return `Which column holds the people? It could be ${labels.join(' or ')}.`;
}

/** Turns the header into the first row, or the first row into the header. */
function withOtherHeader({ header, rows, ...table }: Table): Table {
  return header
    ? { ...table, header: undefined, rows: [header, ...rows] }
    : { ...table, header: rows[0], rows: rows.slice(1) };
}

export function ColumnChoice({ file, fileName, hasRun, onStart }: Props) {
  const [place, setPlace] = useState(file.likely.length === 1 ? file.likely[0] : undefined);
  const [isFlipped, setFlipped] = useState(false);
  const [isChanged, setChanged] = useState(false);
  const places = file.tables.flatMap(({ rows }, table) =>
    (rows[0] ?? []).map((_, column) => ({ table, column })),
  );
  const found = file.tables[(place ?? file.likely[0])?.table ?? 0] as Table;
  const table = isFlipped ? withOtherHeader(found) : found;

  function choose(next: Place | undefined, flipped: boolean) {
    setPlace(next);
    setFlipped(flipped);
    setChanged(true);
  }

  function start() {
    setChanged(false);
    if (place) onStart(table, place.column);
  }

  return (
    <>
      {!place && (
        <p role="alert" className="notice warning">
          {questionFor(file)}
        </p>
      )}
      <div className="choice">
        <label htmlFor="column">Column</label>
        <select
          id="column"
          value={places.findIndex((each) => each.table === place?.table && each.column === place.column)}
          onChange={({ target }) => {
            const next = places[Number(target.value)];
            choose(next, isFlipped && file.tables[next?.table ?? 0] === found);
          }}
        >
          {!place && <option value={-1}>Choose…</option>}
          {places.map((each, index) => (
            <option key={`${each.table} ${each.column}`} value={index}>
              {labelOf(file, each)}
            </option>
          ))}
        </select>
        <label className="check">
          <input
            type="checkbox"
            checked={table.header !== undefined}
            onChange={() => choose(place, !isFlipped)}
          />
          The first row is a header
        </label>
        <span className="muted">
          {plural(table.rows.length, 'row')}{' '}
          {fileName ? (
            <>
              in <bdi>{fileName}</bdi>
            </>
          ) : (
            'pasted'
          )}
        </span>
      </div>
      {(!hasRun || isChanged) && <Preview table={table} column={place?.column} />}
      <button
        type="button"
        className={hasRun && !isChanged ? 'start' : 'primary start'}
        disabled={!place || table.rows.length === 0}
        onClick={start}
      >
        Start
      </button>
    </>
  );
}
