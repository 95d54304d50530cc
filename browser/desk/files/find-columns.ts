import { isAboutSomeoneElse, isUsernameHeading } from './headings';
import { holdsAddress, holdsUsername } from './names';
import { isFilled, type Table } from './table';

const SAMPLE = 500;

/** The columns of a table that could hold its people: those with addresses, or else those with usernames. */
export function findColumns({ header, rows }: Table): number[] {
  const columns = (rows[0] ?? []).map((_, index) => {
    const filled = rows.map((row) => row[index] ?? '').filter(isFilled);
    const step = Math.ceil(filled.length / SAMPLE);
    const cells = filled.filter((_, row) => row % step === 0);
    const addresses = cells.filter(holdsAddress).length / cells.length;
    const names = addresses + cells.filter(holdsUsername).length / cells.length;
    // Few people have their own address in the column, or many have the same one, as with a manager's.
    const isDoubtful = filled.length < rows.length / 2 || new Set(filled).size < filled.length / 2;
    return { index, heading: header?.[index], addresses, names, isDoubtful };
  });
  if (columns.length === 1) return columns.filter(({ names }) => names >= 0.5).map(({ index }) => index);

  const addresses = columns.filter((column) => column.addresses >= 0.2);
  const usernames = columns.filter((column) => isUsernameHeading(column.heading) && column.names >= 0.5);
  const own = addresses.filter(({ heading, isDoubtful }) => !isDoubtful && !isAboutSomeoneElse(heading));
  const likely = own.length > 0 ? addresses : [...new Set([...usernames, ...addresses])];
  // Someone else's column is never chosen without asking.
  return likely.every(({ heading }) => isAboutSomeoneElse(heading)) ? [] : likely.map(({ index }) => index);
}
