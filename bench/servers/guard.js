// What the peers need to check callers and write audit lines. They read the same settings as the service.
import { randomUUID } from 'node:crypto';
import { createRemoteJWKSet, jwtVerify } from 'jose';
import { LRUCache } from 'lru-cache';
import { pino } from 'pino';

const {
  AUTH,
  AUTH_ISSUER: issuer,
  AUTH_AUDIENCE: audience,
  AUTH_READ_ALL = '',
  LOG_LEVEL = 'info',
} = process.env;
const [claim, value] = AUTH_READ_ALL.split('=');
const ANYONE = { name: 'anonymous' };
const keys = issuer && createRemoteJWKSet(new URL('/keys', issuer));
const verified = new LRUCache({ max: 10_000 });

// Buffered, as pino's documentation advises for speed.
const destination = pino.destination({ sync: false, minLength: 4096, periodicFlush: 100 });
const log = pino({ level: LOG_LEVEL, timestamp: pino.stdTimeFunctions.isoTime }, destination);

async function verify(header) {
  const { payload } = await jwtVerify(header.slice('Bearer '.length), keys, {
    issuer,
    audience,
    algorithms: ['RS256'],
  });
  if (!payload[claim]?.includes(value)) throw new Error('Forbidden');
  const caller = {
    name: payload.sub,
    person: payload.email,
    client: payload.azp,
    expiresAt: payload.exp * 1000,
  };
  verified.set(header, caller);
  return caller;
}

/** The caller, or a promise of one that rejects for a bad token. A token is verified only once. */
export function identify({ authorization = '' }) {
  if (AUTH === 'none') return ANYONE;
  const caller = verified.get(authorization);
  return caller?.expiresAt > Date.now() ? caller : verify(authorization);
}

export const startAudit = (caller) => ({ caller, read: [], startedAt: performance.now() });

export function writeAudit({ caller, read, startedAt }, codes = []) {
  if (!log.isLevelEnabled('info')) return;
  const { name, person, client } = caller;
  const ms = Math.round(performance.now() - startedAt);
  log.info(
    { requestId: randomUUID(), caller: name, person, client, read, refused: [], failed: [], codes, ms },
    'audit',
  );
}
