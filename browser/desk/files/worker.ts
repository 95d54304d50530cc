// Reads a file away from the page, which so stays usable, and loads these libraries only when it needs them.
import { readPeople } from './read-people';
import { type PeopleFile, UnreadableFile } from './table';

export type Reading = { file: PeopleFile } | { fault: string };

addEventListener('message', async ({ data }: MessageEvent<Blob>) => {
  const reading: Reading = await readPeople(data).then(
    (file) => ({ file }),
    (error: Error) => ({
      fault:
        error instanceof UnreadableFile ? error.message : `The list could not be read (${error.message}).`,
    }),
  );
  // One string crosses to the page far faster than a million small ones.
  postMessage(JSON.stringify(reading));
});
