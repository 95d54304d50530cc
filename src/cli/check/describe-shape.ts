import { isRecord, parseJson } from '../../http/text.js';
import type { Answer } from '../../http/transport.js';
import { KNOWN_PROPERTIES } from '../../rsa/read-authenticators.js';
import { readDate } from '../../rsa/read-date.js';

const ASSUMED: Record<string, Record<string, string>> = {
  lookup: {
    body: 'an object',
    id: 'text',
    emailAddress: 'text',
    principalUsername: 'text',
  },
  devices: {
    body: 'an array, or one bare object',
    id: 'text',
    name: 'text, perhaps percent-encoded',
    userId: 'text, or spelt userid',
    osType: 'text',
    capabilities: 'text or null',
    registeredDate: 'a date, or named registration_time, created_at or _at',
    lastUsedDate: 'a date, or absent',
  },
  'hardware-tokens': {
    body: 'an object',
    sidTokens: 'an array of tokens',
    devices: 'an array, which may hold tokens',
    fidoTokens: 'an array, which may hold tokens',
    'sidTokens[].tokenSerialNumber': 'text',
    'sidTokens[].deviceSerialNumber': 'text, or absent',
    'sidTokens[].name': 'text, perhaps percent-encoded',
    'sidTokens[].deviceType': 'text',
    'sidTokens[].tokenStatus': 'text',
    'sidTokens[].tokenState': 'text',
    'sidTokens[].pinSet': 'a boolean, perhaps as text',
    'sidTokens[].assignedAt': 'a date or null',
    'sidTokens[].registeredDate': 'a date or null',
    'sidTokens[].expiryDate': 'a date or null',
  },
};

function kindOf(value: unknown): string {
  if (value === null) return 'null';
  if (Array.isArray(value)) return value.length === 0 ? 'an empty array' : 'an array';
  if (typeof value !== 'string') return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
  if (/^\d{4}-/.test(value) && readDate(value)) return `a date as ${value.replace(/\d/g, '9')}`;
  return /%[\da-f]{2}/i.test(value) ? 'percent-encoded text' : 'text';
}

/** Of one object, or of each in a list. It may be keyed on ids or addresses, so other keys than names are hidden. */
function propertiesOf(value: unknown, prefix = ''): [name: string, value: unknown][] {
  return [value]
    .flat()
    .filter(isRecord)
    .flatMap(Object.entries)
    .map(([name, child]) => [prefix + (/^[a-z_]{1,40}$/i.test(name) ? name : '(other)'), child]);
}

/** The form of an answer beside what we assume: names and kinds, and never a value. */
export function describeShape(call: string, { status, text }: Answer): string {
  const body = parseJson(text);
  const seen = new Map([['body', new Set([body === undefined ? 'not JSON' : kindOf(body)])]]);
  const properties = propertiesOf(body);
  const inLists =
    call === 'hardware-tokens' ? properties.flatMap(([name, list]) => propertiesOf(list, `${name}[].`)) : [];
  for (const [name, value] of [...properties, ...inLists])
    seen.set(name, (seen.get(name) ?? new Set()).add(kindOf(value)));

  const assumed = new Map(Object.entries(status === 200 ? (ASSUMED[call] ?? {}) : {}));
  function otherwise(name: string): string {
    if (call === 'devices' && KNOWN_PROPERTIES.includes(name)) return 'another spelling that we read';
    return assumed.has(name.replace(/^[^.]*\[\]/, 'sidTokens[]'))
      ? 'read if the item is a token'
      : 'not used';
  }
  const rows = [...new Set([...assumed.keys(), ...seen.keys()])].map((name) => [
    name,
    [...(seen.get(name) ?? ['absent'])].join(', '),
    assumed.get(name) ?? otherwise(name),
  ]);
  const table = [[`${call}: ${status}`, 'RSA sent', 'We assume'], ...rows];
  const width = (column: number): number => Math.max(...table.map((row) => row[column]?.length ?? 0)) + 2;
  return table
    .map(([name = '', sent = '', ours]) => name.padEnd(width(0)) + sent.padEnd(width(1)) + ours)
    .join('\n');
}
