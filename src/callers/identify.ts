import type { IncomingHttpHeaders } from 'node:http';
import { type AccessOptions, toCaller } from './access.js';
import { AccessDenied, type Caller, type UserKey } from './caller.js';
import type { IssuerOptions } from './fetch-keys.js';
import { type IssuerKeys, KeysUnavailable } from './issuer-keys.js';
import { createVerifiedTokens } from './verified-tokens.js';
import {
  createVerifier,
  describeTokenError,
  isBadSignature,
  readBearerToken,
  type VerifyOptions,
} from './verify.js';

export interface AuthOptions extends IssuerOptions, VerifyOptions, AccessOptions {
  /** The one header that is read for a token, in lower case. */
  header: string;
}

/** Never fails. A bad token gives a caller who may read no one, so that introspection still works. */
export type Identify = (headers: IncomingHttpHeaders) => Caller | Promise<Caller>;

function anonymousCaller(code: AccessDenied['code'], message: string): Caller {
  return {
    name: 'anonymous',
    anonymous: true,
    readsAnyone: false,
    readsDirectory: false,
    readsEvents: false,
    self: new AccessDenied(code, message),
  };
}

const NO_KEYS = anonymousCaller(
  'AUTH_UNAVAILABLE',
  "No token can be checked: the issuer's keys cannot be fetched.",
);

/** For `AUTH=none`, and for the demo, which has a user to stand for `me`. */
export function trustEveryone(self?: UserKey): Identify {
  const message = 'This service does not check tokens, so "me" names no one.';
  const caller = {
    ...anonymousCaller('UNAUTHENTICATED', message),
    readsAnyone: true,
    readsDirectory: true,
    readsEvents: true,
    ...(self && { self }),
  };
  return () => caller;
}

export function checkBearerTokens(auth: AuthOptions, keys: IssuerKeys): Identify {
  const verify = createVerifier(auth, keys.find);
  const example = auth.header === 'authorization' ? 'Authorization: Bearer' : `${auth.header}:`;
  const noToken = anonymousCaller('UNAUTHENTICATED', `Send a token in the header "${example} <token>".`);

  const verified = createVerifiedTokens();

  async function check(header: string): Promise<Caller> {
    const token = readBearerToken(header);
    if (!token) return noToken;
    // Taken first, in case the key is withdrawn while the token is being verified.
    const keySet = keys.current();
    try {
      const claims = await verify(token).catch(async (error) => {
        // The issuer may have replaced a key and kept its id, or may use no ids.
        if (isBadSignature(error) && (await keys.refresh())) return verify(token);
        throw error;
      });
      const caller = toCaller(claims, auth);
      if (keySet) verified.set(header, { caller, keySet, expiresAt: Number(claims.exp) * 1000 });
      return caller;
    } catch (error) {
      return error instanceof KeysUnavailable
        ? NO_KEYS
        : anonymousCaller('UNAUTHENTICATED', describeTokenError(error));
    }
  }

  return (headers) => {
    const header = headers[auth.header];
    return typeof header === 'string' ? (verified.get(header, keys.current()) ?? check(header)) : noToken;
  };
}
