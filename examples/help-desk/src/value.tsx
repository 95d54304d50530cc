import type { Row } from './outcome';

const DAY = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' });

interface Props<Field extends string> {
  row: Row<{ [name in NoInfer<Field>]?: string | null }>;
  field: Field;
  isDate?: boolean;
}

/** One field of a row, or the reason why it has no value. */
export function Value<Field extends string>({ row, field, isDate }: Props<Field>) {
  const value: string | null | undefined = row[field];
  // Users choose their devices' names. React shows them as text; never pass one on as HTML.
  if (value) return isDate ? <time dateTime={value}>{DAY.format(new Date(value))}</time> : value;
  return row.unreadable.includes(field) ? (
    <span className="unreadable">Could not be read</span>
  ) : (
    <span className="muted">Not recorded</span>
  );
}
