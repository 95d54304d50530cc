import { inventAccount } from './accounts.js';
import { type Device, type Directory, isBrowser } from './directory.js';
import { inventEvents } from './events.js';
import { inventHardwareTokens } from './hardware-tokens.js';
import { FAULT_REPLIES, problem, type Reply, unknownUser } from './replies.js';

const MAX_PAGE_SIZE = 25;

/** The points on which RSA's documentation can be read two ways. */
export interface Readings {
  /** How a user's only authenticator is sent. */
  single: 'array' | 'object';
  /** What a user with no authenticators gets. */
  none: 'empty' | '404';
}

/** Version 2 has one kind of item, with every name present. */
const BLANK_ITEM = Object.fromEntries(
  `id name userId deviceType tokenSerialNumber deviceSerialNumber tokenStatus tokenState tokenStatusReason expiryDate
  pinSet registeredDate assignedAt assignedBy tokenStatusChangedAt tokenStatusChangedBy updatedAt`
    .split(/\s+/)
    .map((name) => [name, null]),
);

/** In the shape that one public client expects. */
function toVersion2(devices: Device[], tokens: object[]): object {
  const items = devices.map(({ id, name, userid, osType, registeredDate }) => ({
    ...BLANK_ITEM,
    id,
    name,
    userId: userid,
    deviceType: osType,
    registeredDate,
  }));
  return {
    devices: items.filter(({ deviceType }) => deviceType !== 'FIDO Token'),
    fidoTokens: items.filter(({ deviceType }) => deviceType === 'FIDO Token'),
    sidTokens: tokens.map((token) => ({ ...BLANK_ITEM, ...token })),
  };
}

export function listDevices(
  directory: Directory,
  readings: Readings,
  id: string,
  url: URL,
  version: number,
): Reply | undefined {
  if (id === '') return problem(400, 'User ID is not provided.');
  const person = directory.byId(id);
  if (!person) return unknownUser(id);
  if (person.fault) return FAULT_REPLIES[person.fault](url.pathname);

  const withBrowsers =
    (url.searchParams.get('includeBrowsers')?.toLowerCase() ?? String(version === 1)) !== 'false';
  const devices = person.devices.filter((device) => withBrowsers || !isBrowser(device));
  const tokens = version === 2 ? inventHardwareTokens(person) : [];
  if (devices.length + tokens.length === 0 && readings.none === '404')
    return problem(404, 'No authenticator was found');
  if (version === 2) return { status: 200, body: toVersion2(devices, tokens) };
  return { status: 200, body: devices.length === 1 && readings.single === 'object' ? devices[0] : devices };
}

export function listEvents(directory: Directory, id: string, url: URL): Reply | undefined {
  const person = directory.byId(id);
  if (!person) return unknownUser(id);
  return person.fault
    ? FAULT_REPLIES[person.fault](url.pathname)
    : { status: 200, body: inventEvents(person) };
}

/** The one property of a request's body, which has to be text and have one of these names. */
function onlyProperty<Name extends string>(text: string, ...names: Name[]): [Name, string] | Reply {
  let entries: [string, unknown][];
  try {
    // `searchUnsynched: true` would be a write, and stays refused.
    entries = Object.entries(JSON.parse(text)).filter(
      ([name, value]) => name !== 'searchUnsynched' || !/^(false|null)$/i.test(String(value)),
    );
  } catch {
    return problem(400, 'The request body is not a JSON object.');
  }
  const [given, value] = entries[0] ?? [];
  const name = names.find((known) => known === given);
  if (entries.length === 1 && name && typeof value === 'string') return [name, value];
  return problem(400, 'Wrong number of properties in the request body.');
}

export function lookUpUser(directory: Directory, text: string): Reply {
  const property = onlyProperty(text, 'email', 'username');
  if (!Array.isArray(property)) return property;
  const person = directory.byName(...property);
  return person ? { status: 200, body: inventAccount(person) } : unknownUser(property[1]);
}

export function searchUsers(directory: Directory, text: string, url: URL): Reply {
  const property = onlyProperty(text, 'emailLike');
  if (!Array.isArray(property)) return property;
  const size = Number(url.searchParams.get('pageSize') ?? MAX_PAGE_SIZE);
  if (!Number.isInteger(size) || size < 1 || size > MAX_PAGE_SIZE)
    return problem(400, 'pageSize must be 1 to 25.');
  const found = directory.search(property[1]);
  if (url.pathname.includes('/v1/')) return { status: 200, body: found.slice(0, size).map(inventAccount) };
  const first = size * Number(url.searchParams.get('pageNumber') ?? 0);
  const elements = found.slice(first, first + size).map(inventAccount);
  return {
    status: 200,
    body: { totalPages: Math.ceil(found.length / size), totalElements: found.length, elements },
  };
}
