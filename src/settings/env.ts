import { readFileSync } from 'node:fs';
import { parse } from 'dotenv';
import { decodeText } from '../http/text.js';
import { SetupError } from './setup-error.js';

export type Env = Record<string, string | undefined>;

const FILE_FAULTS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EACCES: 'this user may not read it',
  EISDIR: 'it is a folder',
};

/** The path is left out of the error: a key pasted in its place must not be printed. */
export function readTextFile(path: string): string {
  if (/^\s*\{|PRIVATE KEY/.test(path)) {
    throw new SetupError("must be a file's path, not its text. An API key's text goes in RSA_KEY.");
  }
  try {
    return decodeText(readFileSync(path));
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    throw new SetupError(`cannot be read: ${FILE_FAULTS[code] ?? code}. Check the path.`, { cause: code });
  }
}

function readDotenv(path: string): Env {
  try {
    return parse(readTextFile(path));
  } catch (error) {
    // A folder named .env is a Python environment, or a mount with nothing behind it.
    const { cause, message } = error as Error;
    if (cause === 'ENOENT' || cause === 'EISDIR') return {};
    throw new SetupError(`.env ${message}`);
  }
}

/** The environment over `.env`. An empty value is unset, so it does not hide the file's. */
export function loadEnv(env: Env = process.env, dotenvPath = '.env'): Env {
  const entries = [readDotenv(dotenvPath), env].flatMap((source) => Object.entries(source));
  return Object.fromEntries(entries.filter(([, value]) => value?.trim()));
}
