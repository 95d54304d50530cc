import { isRecord } from '../http/json.js';
import { RsaFailure } from './failure.js';
import { decodeName, isAbsent, readBoolean, readDateValue, readText, type Value } from './read-values.js';
import { looksLikeHardwareToken } from './recognize-hardware-token.js';

export interface HardwareToken {
  tokenSerialNumber: Value;
  deviceSerialNumber: Value;
  name: Value;
  deviceType: Value;
  tokenStatus: Value;
  tokenState: Value;
  pinSet: Value<boolean>;
  assignedAt: Value;
  registeredDate: Value;
  expiryDate: Value;
}

/** The lists that one public client expects. RSA's own example of this answer has not been seen. */
const KNOWN_LISTS = ['sidTokens', 'devices', 'fidoTokens'];

const unreadable = (hint: string): RsaFailure => new RsaFailure('unreadable', { status: 200, hint });

const holdsData = (value: unknown): boolean =>
  typeof value === 'object' && value !== null ? Object.keys(value).length > 0 : !isAbsent(value);

function readToken(item: unknown): HardwareToken {
  const entry = isRecord(item) ? item : {};
  const token = {
    tokenSerialNumber: readText(entry.tokenSerialNumber),
    deviceSerialNumber: readText(entry.deviceSerialNumber),
    name: decodeName(readText(entry.name)),
    deviceType: readText(entry.deviceType),
    tokenStatus: readText(entry.tokenStatus),
    tokenState: readText(entry.tokenState),
    pinSet: readBoolean(entry.pinSet),
    assignedAt: readDateValue(entry.assignedAt),
    registeredDate: readDateValue(entry.registeredDate),
    expiryDate: readDateValue(entry.expiryDate),
  };
  if (Object.values(token).every(isAbsent)) throw unreadable('an item of sidTokens is not a token');
  return token;
}

/** A SecurID DS100, which is both an OTP token and a FIDO key, may be in two lists. The first stays. */
function withoutRepeats(tokens: HardwareToken[]): HardwareToken[] {
  const serials = new Set<Value>();
  return tokens.filter(
    ({ tokenSerialNumber: serial }) => !serial || (!serials.has(serial) && serials.add(serial)),
  );
}

/** Reads the body of the version 2 call. Its shape is a guess, so it gives `[]` only if all of the body is understood. */
export function readHardwareTokens(body: unknown): HardwareToken[] {
  if (!isRecord(body)) throw unreadable('the body is not an object of lists');
  const { sidTokens = null, ...others } = body;
  if (sidTokens !== null && !Array.isArray(sidTokens)) throw unreadable('sidTokens is not a list');

  const elsewhere = Object.values(others)
    .flatMap((list) => (Array.isArray(list) ? list : []))
    .filter((item) => isRecord(item) && looksLikeHardwareToken(item));
  // Without this serial number it may be a DS100's FIDO credential, which is no OTP token.
  const certain = elsewhere.filter((item) => !isAbsent(item.tokenSerialNumber));
  const tokens = withoutRepeats([...(sidTokens ?? []), ...certain].map(readToken));
  if (tokens.length > 0) return tokens;

  if (elsewhere.length > 0) throw unreadable('an item outside sidTokens may be a hardware token');
  if (sidTokens === null) throw unreadable('the body has no sidTokens');
  const isUnderstood = ([name, value]: [string, unknown]): boolean =>
    !holdsData(value) || (KNOWN_LISTS.includes(name) && Array.isArray(value) && value.every(isRecord));
  if (!Object.entries(others).every(isUnderstood)) throw unreadable('the body has data that we do not know');
  return tokens;
}
