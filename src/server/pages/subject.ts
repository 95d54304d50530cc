import { createHash } from 'node:crypto';
import type { Caller } from '../../callers/caller.js';

/** Lets a page tell one person whom a proxy has signed in from the next. It is a hash, since the page stores it. */
export const subjectOf = ({ anonymous, name, person }: Caller): string | undefined =>
  anonymous
    ? undefined
    : createHash('sha256')
        .update(JSON.stringify([name, person]))
        .digest('base64url');
