import { isRecord } from '../http/json.js';
import { RsaFailure } from './failure.js';
import { decodeName, isAbsent, readDateValue, readText, UNREADABLE, type Value } from './read-values.js';

export interface Authenticator {
  id: string;
  userId: string;
  name: Value;
  rawName: Value;
  osType: Value;
  capabilities: Value;
  registeredDate: Value;
  lastUsedDate: Value;
}

/** RSA's page shows the first, and names `registration_time` and `_at`, which may be a cut `created_at`. */
const REGISTERED_DATE_NAMES = ['registeredDate', 'registration_time', 'created_at', '_at'];
const KNOWN_PROPERTIES = [
  ...['id', 'name', 'userId', 'userid', 'osType', 'capabilities', 'lastUsedDate'],
  ...REGISTERED_DATE_NAMES,
];

function readId(value: unknown): string | undefined {
  if (typeof value === 'string') return value === '' ? undefined : value;
  return Number.isSafeInteger(value) ? String(value) : undefined;
}

function readJsonText(value: unknown): Value {
  try {
    return typeof value === 'object' && value !== null ? JSON.stringify(value) : readText(value);
  } catch {
    return UNREADABLE; // nested deeper than the stack
  }
}

function readAuthenticator(entry: unknown, owner: string): Authenticator {
  const id = isRecord(entry) ? readId(entry.id) : undefined;
  if (!isRecord(entry) || id === undefined) throw unreadable();
  // A user or an error report has an id too, so an id among unknown properties is not enough.
  const names = Object.keys(entry);
  if (names.length > 1 && !names.some((name) => name !== 'id' && KNOWN_PROPERTIES.includes(name))) {
    throw unreadable();
  }
  const rawName = readText(entry.name);
  return {
    id,
    userId: readId(entry.userId) ?? readId(entry.userid) ?? owner,
    name: decodeName(rawName),
    rawName,
    osType: readText(entry.osType),
    capabilities: readJsonText(entry.capabilities),
    registeredDate: readDateValue(
      entry[REGISTERED_DATE_NAMES.find((name) => !isAbsent(entry[name])) ?? 'registeredDate'],
    ),
    lastUsedDate: readDateValue(entry.lastUsedDate),
  };
}

const unreadable = (): RsaFailure =>
  new RsaFailure('unreadable', { status: 200, hint: 'the body is not a list of authenticators' });

/** Reads the body of a devices call. One unreadable entry fails the whole list, since a shorter list would mislead. */
export function readAuthenticators(body: unknown, owner: string): Authenticator[] {
  return (Array.isArray(body) ? body : [body]).map((entry) => readAuthenticator(entry, owner));
}
