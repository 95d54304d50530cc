import fc from 'fast-check';
import { NO_LOCKS, reply } from '../support/rsa.js';

export const PAST = '2001-01-01T00:00:00.000Z';
export const FUTURE = '2999-01-01T00:00:00.000Z';
/** No reader takes an object for text, a flag or a date. */
export const UNREADABLE = { value: 1 };

const notFound = (description) => reply(404, { code: '404 NOT_FOUND', description });

/** Mostly the first value, so that healthy people are not rare. */
const mostly = (usual, ...others) =>
  fc.oneof(
    { arbitrary: fc.constant(usual), weight: 8 },
    { arbitrary: fc.constantFrom(...others), weight: 1 },
  );

/** The reply that a call gets in the place of its answer, if any. */
const fault = mostly(
  undefined,
  reply(200, '<html>'),
  reply(200, { status: 'ERROR', details: [] }),
  reply(400),
  reply(403),
  reply(404, '<html>'),
  notFound('User not found'),
  notFound('Tenant not found'),
  reply(500),
);

const account = fc.record({
  userStatus: mostly('Enabled', 'Disabled', 'Pending Deletion', 'Suspended', null, UNREADABLE),
  markDeleted: mostly(false, true, null, UNREADABLE),
  highRiskUser: mostly(false, true, null, UNREADABLE),
  isSmsLocked: mostly(false, true, null, UNREADABLE),
});

const token = fc.record({
  tokenSerialNumber: mostly(null, UNREADABLE),
  deviceType: fc.constant('SID700'),
  tokenStatus: fc.oneof(
    mostly('Enabled', 'Expired', 'Lost', null, UNREADABLE),
    mostly('Enabled', 'Disabled'),
  ),
  tokenState: mostly('Activated', 'Activation Pending', 'Unassigned', 'Replaced', null, UNREADABLE),
  expiryDate: fc.oneof(mostly(FUTURE, null, UNREADABLE), fc.constantFrom(FUTURE, PAST)),
  pinSet: mostly(true, false, null, UNREADABLE),
});

/** What RSA has about one person, which of its calls fail, and how long each list takes. */
export const people = fc.record({
  account,
  hasPhone: fc.boolean(),
  hasBrowser: fc.boolean(),
  tokens: fc.oneof(fc.constant([]), fc.array(token, { minLength: 1, maxLength: 2 })),
  faults: fc.record({ lookup: fault, devices: fault, tokens: fault }),
  delays: fc.record({ devices: fc.constantFrom(0, 5), tokens: fc.constantFrom(0, 5) }),
});

/** RSA's reply to a call about this person, whose id is also their username. */
export async function replyAbout(person, id, { lookup, isHardware, url }) {
  const { account, hasPhone, hasBrowser, tokens, faults, delays } = person;
  if (lookup) {
    const names = { id, emailAddress: `${id}@example.com`, principalUsername: id };
    return faults.lookup ?? reply(200, { ...names, ...NO_LOCKS, ...account });
  }
  await new Promise((resolve) => setTimeout(resolve, isHardware ? delays.tokens : delays.devices));
  if (isHardware) return faults.tokens ?? reply(200, { sidTokens: tokens });
  const devices = [
    ...(hasPhone ? [{ id: 'phone' }] : []),
    ...(hasBrowser && !url.endsWith('includeBrowsers=false') ? [{ id: 'browser' }] : []),
  ];
  return faults.devices ?? reply(200, devices);
}
