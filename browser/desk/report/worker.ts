// Reads a file away from the page, which so stays usable, and loads these libraries only when it needs them.
import { readFile } from '../../../src/files/read-file';
import { type PeopleFile, type Row, UnreadableFile } from '../../../src/files/table';

/** The page stands still while it takes in a message, so a large file comes in parts. */
const ROWS_PER_MESSAGE = 2000;

export interface Task {
  source: Blob;
  encoding: string | undefined;
}

export type Reading = { file: PeopleFile } | { fault: string };

/** The rows of each grid come first, and then the reading, without them. */
export type Message = { grid: number; rows: Row[] } | Reading;

// One string crosses to the page far faster than thousands of small ones.
const send = (message: Message): void => postMessage(JSON.stringify(message));

addEventListener('message', async ({ data: { source, encoding } }: MessageEvent<Task>) => {
  try {
    const file = await readFile(source, encoding);
    for (const [grid, { rows }] of file.grids.entries())
      while (rows.length > 0) send({ grid, rows: rows.splice(0, ROWS_PER_MESSAGE) });
    send({ file });
  } catch (error) {
    const { message } = error as Error;
    send({ fault: error instanceof UnreadableFile ? message : `The list could not be read (${message}).` });
  }
});
