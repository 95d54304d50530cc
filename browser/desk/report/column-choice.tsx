import { useMemo, useState } from 'react';
import { plural } from '../../../src/client/format';
import { findColumns } from '../../../src/files/find-columns';
import type { PeopleFile, Place, Table } from '../../../src/files/table';
import { toTable } from '../../../src/files/to-table';
import { describePlan, headingOf } from './plan';
import { Preview } from './preview';

interface Props {
  file: PeopleFile;
  fileName: string | undefined;
  /** The report on screen is of this list, so its first rows need not be shown again. */
  hasRun: boolean;
  onStart(table: Table, column: number): void;
}

function labelOf(tables: Table[], place: Place): string {
  const table = tables[place.table] as Table;
  const { name, isHidden } = table.grid;
  const heading = headingOf(table, place.column);
  const example = table.header?.[place.column]?.trim() ? '' : `: ${table.rows[0]?.cells[place.column] ?? ''}`;
  const sheet = tables.length > 1 && name ? `${name}${isHidden ? ' (hidden)' : ''}: ` : '';
  return `${sheet}${heading}${example}`.slice(0, 80);
}

function questionFor(tables: Table[], likely: Place[]): string {
  if (likely.length === 0)
    return 'Which column holds the people? None plainly has their addresses or usernames.';
  const labels = likely.slice(0, 5).map((place) => `“${labelOf(tables, place)}”`);
  return `Which column holds the people? It could be ${labels.join(' or ')}.`;
}

export function ColumnChoice({ file, fileName, hasRun, onStart }: Props) {
  const [tables, setTables] = useState(() => file.grids.map((grid) => toTable(grid)));
  const [chosen, setChosen] = useState<Place>();
  /** What is in the box "Header row" while it is being edited, which may be no number. */
  const [typedRow, setTypedRow] = useState<string>();
  const [isChanged, setChanged] = useState(false);
  const { likely, sure } = useMemo(() => findColumns(tables), [tables]);
  const places = tables.flatMap(({ columns }, table) => columns.map((column) => ({ table, column })));
  const wanted = chosen ?? sure;
  const selected = places.findIndex(
    ({ table, column }) => table === wanted?.table && column === wanted.column,
  );
  const column = places[selected]?.column;
  const shown =
    (wanted ?? likely[0])?.table ??
    Math.max(
      0,
      file.grids.findIndex(({ isHidden }) => !isHidden),
    );
  const table = tables[shown] as Table;
  const plan = useMemo(
    () => (column === undefined ? '' : describePlan(tables, table, column)),
    [tables, table, column],
  );

  function chooseHeader(text: string) {
    setTypedRow(text);
    if (/^\d+$/.test(text)) setTables(tables.with(shown, toTable(table.grid, Number(text))));
    // The column stays, though its heading may no longer suggest it.
    setChosen(wanted);
    setChanged(true);
  }

  function start() {
    setChanged(false);
    if (column !== undefined) onStart(table, column);
  }

  return (
    <>
      {column === undefined && (
        <p role="alert" className="notice warning">
          {questionFor(tables, likely)}
        </p>
      )}
      <div className="choice">
        <label htmlFor="column">Column</label>
        <select
          id="column"
          value={selected}
          onChange={({ target }) => {
            setChosen(places[Number(target.value)]);
            setTypedRow(undefined);
            setChanged(true);
          }}
        >
          {column === undefined && <option value={-1}>Choose…</option>}
          {places.map((each, index) => (
            <option key={`${each.table} ${each.column}`} value={index}>
              {labelOf(tables, each)}
            </option>
          ))}
        </select>
        <label htmlFor="header-row">Header row</label>
        <input
          id="header-row"
          type="number"
          min={0}
          aria-describedby="header-hint"
          value={typedRow ?? table.headerRow}
          onChange={({ target }) => chooseHeader(target.value)}
          onBlur={() => setTypedRow(undefined)}
        />
        <span id="header-hint" className="muted">
          0 means none
        </span>
      </div>
      {(!hasRun || isChanged) && <Preview table={table} column={column} />}
      <p className="plan" id="plan" aria-live="polite">
        {plural(table.rows.length, 'row')}{' '}
        {fileName ? (
          <>
            in <bdi>{fileName}</bdi>
          </>
        ) : (
          'pasted'
        )}
        . {plan}
      </p>
      <button
        type="button"
        className={hasRun && !isChanged ? 'start' : 'primary start'}
        aria-describedby="plan"
        disabled={column === undefined || table.rows.length === 0}
        onClick={start}
      >
        Start
      </button>
    </>
  );
}
