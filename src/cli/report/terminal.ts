import { formatNumber } from '../../client/format.js';
import type { Person } from '../../report/person.js';
import { progressOf } from '../../report/progress.js';
import type { Run } from '../../report/run.js';
import { CLEAR_LINE } from '../log.js';

const BAR_WIDTH = 20;
const REDRAW_MS = 250;
/** Where there is no terminal, a line is due after 5 s, and then ever less often, down to one a minute. */
const FIRST_LINE_MS = 5000;
const LONGEST_SILENCE_MS = 60_000;

const { stderr } = process;

/** A line for whoever runs the command. On a terminal it takes the place of the progress bar, which is drawn again below. */
export function print(line: string): void {
  stderr.write(`${stderr.isTTY ? CLEAR_LINE : ''}${line}\n`);
}

/** Shows a bar on a terminal, and a line now and then elsewhere, until the returned function is called. */
export function showProgress(people: Person[], run: Run): () => void {
  const startedAt = performance.now();
  let timer = setTimeout(show, stderr.isTTY ? 0 : FIRST_LINE_MS);

  function show(): void {
    const { asked, extent, activity } = progressOf(people, run.status());
    const share = asked / people.length;
    const text = `${formatNumber(Math.floor(100 * share))}% asked, ${extent}. ${activity}`;
    if (stderr.isTTY) {
      const bar = '█'.repeat(Math.floor(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
      const width = (stderr.columns || 80) - 1;
      // A line that wraps could not be cleared. The words matter more than the bar.
      const line = BAR_WIDTH + 1 + text.length <= width ? `${bar} ${text}` : text.slice(0, width);
      stderr.write(`${CLEAR_LINE}${line}`);
    } else print(text);
    const delayMs = Math.min(performance.now() - startedAt, LONGEST_SILENCE_MS);
    timer = setTimeout(show, stderr.isTTY ? REDRAW_MS : delayMs);
  }

  return () => {
    clearTimeout(timer);
    if (stderr.isTTY) stderr.write(CLEAR_LINE);
  };
}
