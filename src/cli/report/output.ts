import { randomUUID } from 'node:crypto';
import { access, chmod, constants, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { SetupError } from '../../settings/setup-error.js';
import { describeFileError } from './file-error.js';

type Write = (csv: string) => Promise<void>;

const statIfThere = (path: string) => stat(path).catch(() => undefined);

/** It waits until all is taken, since the process ends soon after. A reader such as `head` may go at any time. */
const writeToStdout: Write = (csv) =>
  new Promise((resolve, reject) => {
    const done = (error?: NodeJS.ErrnoException | null): void =>
      error && error.code !== 'EPIPE' ? reject(error) : resolve();
    process.stdout.on('error', done).write(csv, done);
  });

/** Whoever reads `path` finds the earlier file or the whole new one. The new one keeps the earlier one's `mode`. */
async function replaceFile(path: string, csv: string, mode: number | undefined): Promise<void> {
  const temporary = join(dirname(path), `.report-${randomUUID()}.tmp`);
  try {
    await writeFile(temporary, csv, { flag: 'wx', flush: true, mode });
    if (mode !== undefined) await chmod(temporary, mode);
    await rename(temporary, path);
  } finally {
    await rm(temporary, { force: true });
  }
}

async function prepareFile(output: string, input: string): Promise<Write> {
  const [earlier, source] = await Promise.all([statIfThere(output), statIfThere(input)]);
  if (output === '') throw new Error('it needs the name of a file');
  if (earlier?.isDirectory() || /[/\\]$/.test(output)) throw new Error('it is a folder');
  // A pipe or a device, such as /dev/stdout, must not be replaced.
  if (earlier && !earlier.isFile()) return (csv) => writeFile(output, csv);
  if (earlier && earlier.ino === source?.ino && earlier.dev === source.dev)
    throw new Error('it is the file of people, which would be lost');
  const path = earlier ? await realpath(output) : output;
  await access(`${dirname(path)}/`, constants.W_OK);
  return (csv) => replaceFile(path, csv, earlier?.mode);
}

/** Gives the function that writes the CSV. It throws now, before any call to RSA, where that plainly would not work. */
export async function prepareOutput(output: string | undefined, input: string): Promise<Write> {
  const isStdout = output === undefined || output === '-';
  function explain(error: unknown): never {
    const place = isStdout ? 'Standard output' : `--output ${output}`;
    throw new SetupError(`${place} cannot be written: ${describeFileError(error)}.`);
  }
  const write = isStdout ? writeToStdout : await prepareFile(output, input).catch(explain);
  return (csv) => write(csv).catch(explain);
}
