import type { Logger } from 'pino';
import type { Transport } from '../http/transport.js';
import type { UserKey } from './caller.js';
import { createKeyFetcher } from './fetch-keys.js';
import { type AuthOptions, checkBearerTokens, type Identify, trustEveryone } from './identify.js';
import { createIssuerKeys } from './issuer-keys.js';

export interface Callers {
  identify: Identify;
  close(): void;
}

/** With no `auth`, everyone may read anyone, and `me` stands for the caller's own user. */
export function createCallers(
  auth: AuthOptions | undefined,
  transport: Transport,
  log: Logger,
  me?: UserKey,
): Callers {
  if (!auth) return { identify: trustEveryone(me), close() {} };
  const keys = createIssuerKeys(createKeyFetcher(auth, transport), log);
  return { identify: checkBearerTokens(auth, keys), close: keys.close };
}
