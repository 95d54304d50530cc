import { useState } from 'react';
import { ALL_COLUMNS, exampleOf, headingOf, mayBeOneList } from '../../../src/files/choose-column';
import type { Option } from '../../../src/files/question';
import type { Table } from '../../../src/files/table';

interface Field<T> {
  /** Undefined while the question is open. */
  value: T | undefined;
  onChoose(value: T): void;
}

export function SheetSelect({ options, value, onChoose }: Field<string> & { options: Option[] }) {
  return (
    <div className="field">
      <label htmlFor="sheet">Sheet</label>
      <select id="sheet" value={value ?? ''} onChange={({ target }) => onChoose(target.value)}>
        {value === undefined && <option value="">Choose…</option>}
        {options.map((option) => (
          <option key={option.value} value={option.value}>
            {option.value}
            {option.hint && ` (${option.hint})`}
          </option>
        ))}
      </select>
    </div>
  );
}

/** A column without a heading is told by its first cell. */
function labelOf(table: Table, column: number): string {
  const heading = headingOf(table, column);
  return table.header?.[column]?.trim() ? heading : `${heading}: ${exampleOf(table, column)}`;
}

export function ColumnSelect({ table, value, onChoose }: Field<string | number> & { table: Table }) {
  return (
    <div className="field">
      <label htmlFor="column">Column</label>
      <select
        id="column"
        value={value ?? ''}
        onChange={({ target }) => onChoose(Number(target.value) || target.value)}
      >
        {value === undefined && <option value="">Choose…</option>}
        {table.columns.map((column) => (
          <option key={column} value={column + 1}>
            {labelOf(table, column)}
          </option>
        ))}
        {(value === ALL_COLUMNS || mayBeOneList(table)) && (
          <option value={ALL_COLUMNS}>All columns as one list</option>
        )}
      </select>
    </div>
  );
}

export function HeaderInput({ value, onChoose }: Field<number>) {
  /** What is in the box while it is being edited, which may be no number. */
  const [typed, setTyped] = useState<string>();

  function change(text: string) {
    setTyped(text);
    if (/^\d+$/.test(text)) onChoose(Number(text));
  }

  return (
    <div className="field">
      <label htmlFor="header-row">Header row</label>
      <input
        id="header-row"
        type="number"
        min={0}
        aria-describedby="header-hint"
        value={typed ?? value}
        onChange={({ target }) => change(target.value)}
        onBlur={() => setTyped(undefined)}
      />
      <span id="header-hint" className="muted">
        0 means none
      </span>
    </div>
  );
}
