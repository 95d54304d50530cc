import { getSystemErrorMap } from 'node:util';

/** The system's own words, such as `permission denied`, without the call and the path that Node adds to them. */
export function describeFileError(error: unknown): string {
  const { code, errno = 0, message } = error as NodeJS.ErrnoException;
  return code === 'EISDIR' ? 'it is a folder' : (getSystemErrorMap().get(errno)?.[1] ?? message);
}
