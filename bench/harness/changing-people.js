import { inventPerson } from '../../dist/sandbox/directory.js';
import { expectedUser } from './people.js';

const VERSION_MS = 250;
/** One user in ten has no authenticators for 10 s in every 20, so that a true `[]` is tried, and a stale one. */
const EMPTY_VERSIONS = 10_000 / VERSION_MS;

// On the wall clock, which the sandbox and the checker share.
const versionAt = (time) => Math.floor(time / VERSION_MS);
const isEmpty = (id, version) => id.endsWith('0') && Math.floor(version / EMPTY_VERSIONS) % 2 === 0;
const firstDeviceId = (id, version) => (isEmpty(id, version) ? undefined : `version-${version}`);

function personAt(id, version) {
  const person = inventPerson(id, id, ['phone', 'fido']);
  const [phone, fido] = person.devices;
  const devices = isEmpty(id, version) ? [] : [{ ...phone, id: firstDeviceId(id, version) }, fido];
  return { ...person, devices };
}

/** Everyone exists, and each list tells when it was fetched. */
export const changingDirectory = {
  byId: (id) => personAt(id, versionAt(Date.now())),
  byName: (_kind, name) => changingDirectory.byId(name.split('@')[0]),
};

/** Of the right answers for a user between two times, the one that `given` claims to be, or else the last. */
export function expectedBetween(id, from, to, given) {
  const claimed = given?.authenticators?.[0]?.id;
  let version = versionAt(from);
  while (version < versionAt(to) && firstDeviceId(id, version) !== claimed) version += 1;
  return expectedUser(id, personAt(id, version).devices);
}
