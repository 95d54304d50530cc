import { type Device, type Directory, isBrowser } from './directory.js';
import { inventHardwareTokens } from './hardware-tokens.js';
import { FAULT_REPLIES, problem, type Reply, unknownUser } from './replies.js';

/** The points on which RSA's documentation can be read two ways. */
export interface Readings {
  /** How a user's only authenticator is sent. */
  single: 'array' | 'object';
  /** What a user with no authenticators gets. */
  none: 'empty' | '404';
}

/** In the shape that one public client expects. */
function toVersion2(devices: Device[], sidTokens: object[]): object {
  const isFido = (device: Device): boolean => device.osType === 'FIDO Token';
  return {
    devices: devices.filter((device) => !isFido(device)),
    fidoTokens: devices.filter(isFido),
    sidTokens,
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

export function lookUpUser(directory: Directory, text: string): Reply {
  let entries: [string, unknown][];
  try {
    // `searchUnsynched: true` would be a write, and stays refused.
    entries = Object.entries(JSON.parse(text)).filter(
      ([name, value]) => name !== 'searchUnsynched' || !/^(false|null)$/i.test(String(value)),
    );
  } catch {
    return problem(400, 'The request body is not a JSON object.');
  }
  const [kind, name] = entries[0] ?? [];
  if (entries.length !== 1 || (kind !== 'email' && kind !== 'username') || typeof name !== 'string') {
    return problem(400, 'Wrong number of properties in the request body.');
  }
  const person = directory.byName(kind, name);
  if (!person) return unknownUser(name);
  const { id, email, username } = person;
  return {
    status: 200,
    body: {
      id,
      emailAddress: email,
      principalUsername: username,
      alternateUsername: '',
      userStatus: 'Enabled',
    },
  };
}
