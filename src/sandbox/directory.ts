import { createHash } from 'node:crypto';
import { CASES, type DeviceKind } from './cases.js';

/** An authenticator as RSA's one documented example spells it. */
export interface Device {
  id: string;
  name: string;
  userid: string;
  osType: string;
  capabilities: string | null;
  registeredDate: string;
  lastUsedDate: string;
}

/** Each is also the id and the username of the user whose devices call goes wrong that way. */
export const FAULTS = [
  'bad-request',
  'not-found',
  'rate-limited',
  'forbidden',
  'server-error',
  'unavailable',
  'timeout',
  'bad-response',
] as const;
export type Fault = (typeof FAULTS)[number];

export interface Person {
  id: string;
  username: string;
  email: string;
  devices: Device[];
  fault?: Fault;
}

export interface Directory {
  byId(id: string): Person | undefined;
  /** Finds by email address or username, in any case. */
  byName(kind: 'email' | 'username', name: string): Person | undefined;
  /** Those whose email address holds this text, in any case, sorted by address. */
  search(text: string): Person[];
}

export const EXAMPLE_USER_ID = 'e71d6d46-0113-495a-9445-b3f71b6e3f36';

const SIZE = 1000;
const GIVEN = `ana ben chen dara eli farah gus hana ivo jo kofi lena mateo nia omar priya quinn rosa sam
  tomas uma vik wen yara zoe`.split(/\s+/);
const FAMILY = `abbott baker costa diaz evans fischer garcia haddad ito jensen khan lopez meyer novak okafor
  patel quist rossi silva tanaka ueda vargas walsh xu young zhang adler berg cruz dahl ellis frost gomez holm
  iyer joshi klein lund moreau nagy`.split(/\s+/);

const MODELS: Record<DeviceKind, [name: string, osType: string][]> = {
  phone: [
    ['iPhone 15', 'iOS 18.1'],
    ['Pixel 8', 'Android 15'],
    ['Galaxy S24', 'Android 14'],
  ],
  fido: [['FIDO token', 'FIDO Token']],
  browser: [
    ['Chrome on Windows', 'Browser'],
    ['Safari on macOS', 'Browser'],
    ['Firefox on Linux', 'Browser'],
  ],
};
const OUTFITS: DeviceKind[][] = [
  [],
  ['phone'],
  ['phone', 'browser'],
  ['phone', 'fido'],
  ['fido', 'browser'],
  ['phone', 'browser', 'browser'],
  ['phone', 'fido', 'browser'],
];

// Every invented value is cut from a hash of its owner's name, so it is the same on each run.
const digest = (seed: string): Buffer => createHash('sha256').update(seed).digest();
const pick = <T>(choices: T[], byte: number): T => choices[byte % choices.length] as T;
const uuid = (seed: string): string =>
  digest(seed)
    .toString('hex', 0, 16)
    .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');

function inventDevice(owner: Omit<Person, 'devices'>, kind: DeviceKind, index: number): Device {
  const bytes = digest(`${owner.username}/${index}`);
  const [name, osType] = pick(MODELS[kind], bytes.readUInt8(0));
  const registered = Date.UTC(2021, 0, 1) + (bytes.readUInt32BE(1) % 120_000_000) * 1000;
  return {
    id: bytes.toString('base64url', 8, 26),
    name: kind === 'fido' ? encodeURIComponent(`${owner.email}'s ${name}`) : name,
    userid: owner.id,
    osType,
    capabilities: kind === 'phone' ? 'Approve,Biometrics,Tokencode' : null,
    registeredDate: new Date(registered).toISOString(),
    lastUsedDate: new Date(registered + bytes.readUInt16BE(5) * 300_000).toISOString(),
  };
}

export function inventPerson(
  username: string,
  id: string = uuid(username),
  outfit: DeviceKind[] = pick(OUTFITS, digest(username).readUInt8(31)),
): Person {
  const owner = { id, username, email: `${username}@example.com` };
  return { ...owner, devices: outfit.map((kind, index) => inventDevice(owner, kind, index)) };
}

export const isBrowser = (device: Device): boolean => device.osType === 'Browser';

export function inventPeople(): Person[] {
  const markup = inventPerson('markup', 'markup', ['phone']);
  for (const device of markup.devices) device.name = '<img src=x onerror=alert(1)>';
  const named = [
    inventPerson('john.doe', EXAMPLE_USER_ID, ['fido', 'phone', 'browser']),
    inventPerson('no-devices', 'no-devices', []),
    markup,
    ...FAULTS.map((fault) => ({ ...inventPerson(fault, fault, []), fault })),
  ];
  const usernames = FAMILY.flatMap((family) => GIVEN.map((given) => `${given}.${family}`));
  const others = usernames.slice(0, SIZE - named.length).map((username) => inventPerson(username));
  const cases = [...CASES].map(([name, { devices }]) => inventPerson(name, name, devices));
  return [...named, ...others, ...cases];
}

export function createDirectory(people: Person[] = inventPeople()): Directory {
  const indexBy = (field: 'id' | 'email' | 'username'): Map<string, Person> =>
    new Map(people.map((person) => [person[field], person]));
  const index = { id: indexBy('id'), email: indexBy('email'), username: indexBy('username') };
  return {
    byId: (id) => index.id.get(id),
    byName: (kind, name) => index[kind].get(name.toLowerCase()),
    search: (text) =>
      people
        .filter(({ email }) => email.includes(text.toLowerCase()))
        .sort((a, b) => (a.email < b.email ? -1 : 1)),
  };
}
