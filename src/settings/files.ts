import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { decodeText } from '../http/encoding.js';
import { SetupError } from './setup-error.js';

const FILE_FAULTS: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such folder',
  EACCES: 'this user may not read it',
  EISDIR: 'it is a folder',
};

/** JSON, PEM, or the base64 in which a secret store may keep either. */
const KEY_TEXT =
  /^\W*\{|"\s*:|PRIVATE KEY|\n|.{1000}|^(?!\/)(?=.*[A-Z])([a-zA-Z\d+/=]{60,}|[\w+/= -]{100,})$/;

function readBytes(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    if (KEY_TEXT.test(path))
      throw new SetupError("must be a file's path, not its text. An API key's text goes in RSA_KEY.");
    const tilde = path.startsWith('~') ? ' Only a shell expands "~", so write the path in full.' : '';
    const fault = `cannot be read: ${FILE_FAULTS[code] ?? code}.${tilde} The path is ${resolve(path)}`;
    throw new SetupError(fault, { cause: code });
  }
}

/** Reads a text file and parses it. An error names the full path, unless a key was pasted in its place. */
export function parseFile<T>(path: string, parse: (text: string) => T): T {
  const text = decodeText(readBytes(path));
  try {
    return parse(text);
  } catch (error) {
    throw error instanceof SetupError
      ? new SetupError(`${error.message} The path is ${resolve(path)}`)
      : error;
  }
}

export const readTextFile = (path: string): string => parseFile(path, String);
