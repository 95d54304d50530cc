import { inventPerson } from '../../dist/sandbox/directory.js';

/** The id of the user with this number, as long as one of RSA's. */
export const idOf = (number) => `00000000-0000-4000-8000-${String(number).padStart(12, '0')}`;
export const idsFrom = (first, count) => Array.from({ length: count }, (_, index) => idOf(first + index));

/** Everyone exists, and has the same authenticators in every process. */
export const directory = {
  byId: (id) => inventPerson(id, id),
  byName: (_kind, name) => directory.byId(name.split('@')[0]),
};

/** The right answer for a user, with the fields that the queries select and in their order. */
export function expectedUser(id, devices = directory.byId(id).devices) {
  const authenticators = devices.map((device) => ({
    id: device.id,
    userId: id,
    name: decodeURIComponent(device.name),
    rawName: device.name,
    osType: device.osType,
    capabilities: device.capabilities,
    registeredDate: device.registeredDate,
  }));
  return { id, authenticators };
}
