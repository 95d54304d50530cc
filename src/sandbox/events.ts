import { createHash } from 'node:crypto';
import { inventAccount } from './accounts.js';
import { CASES } from './cases.js';
import { isBrowser, type Person } from './directory.js';
import { inventHardwareTokens } from './hardware-tokens.js';

/**
 * The levels are RSA's, so a `notice` may be bad news. So are the codes, but for that of a wrong entry, which we do not
 * know. The words are ours, since RSA's change between its releases.
 */
type Step = [code: number, level: 'notice' | 'error', description: string, method: string | null];

const PASSWORD_ACCEPTED: Step = [201, 'notice', 'The password was accepted.', 'Password'];
const CODE_ACCEPTED: Step = [103, 'notice', "The app's code was accepted.", 'Authenticate OTP'];
const PUSH_NOT_SENT: Step = [52, 'error', 'The push notification could not be sent.', 'Approve'];
const USER_DISABLED: Step = [32, 'error', 'The user is disabled.', null];
const NOTHING_REGISTERED: Step = [36, 'error', 'Nothing is registered for this method.', 'Approve'];
const GENERAL_FAILURE: Step = [902, 'error', 'Authentication failed.', null];
const PASSWORD_IS_LOCKED: Step = [35, 'error', 'The attempt failed because Password is locked.', 'Password'];

function stepsToLock(method: string): Step[] {
  const wrongEntry: Step = [0, 'error', `${method} was not accepted.`, method];
  return [wrongEntry, wrongEntry, [2, 'notice', `${method} is now locked.`, method]];
}

const LOCKS = {
  isTokenLocked: 'Authenticate OTP',
  isSmsLocked: 'SMS OTP',
  isVoiceLocked: 'Voice OTP',
  isApproveLocked: 'Approve',
  isFingerprintLocked: 'Device Biometrics',
};
const APPLICATIONS = ['My Page', 'VPN', 'Webmail'];
const DAYS = 6;
const MINUTE_MS = 60_000;
const DAY_MS = 24 * 60 * MINUTE_MS;

/** The steps of a sign-in, for each of the last days and then for today, when the person's state shows. */
function signInsOf(person: Person): Step[][] {
  const account = inventAccount(person);
  const hasPhone = person.devices.some(({ capabilities }) => capabilities !== null);
  const hasAny =
    person.devices.some((device) => !isBrowser(device)) || inventHardwareTokens(person).length > 0;
  const usual = hasPhone ? [PASSWORD_ACCEPTED, CODE_ACCEPTED] : [PASSWORD_ACCEPTED];
  const [, lockedMethod] = Object.entries(LOCKS).find(([flag]) => account[flag]) ?? [];

  let today = hasAny ? usual : [PASSWORD_ACCEPTED, NOTHING_REGISTERED];
  if (lockedMethod) today = [PASSWORD_ACCEPTED, ...stepsToLock(lockedMethod)];
  if (account.userStatus === 'Disabled') today = [USER_DISABLED, GENERAL_FAILURE];
  if (CASES.get(person.username)?.hasLockedPassword) {
    today = [...stepsToLock('Password'), PASSWORD_IS_LOCKED, GENERAL_FAILURE];
  }

  const earlier: Step[][] = Array(DAYS).fill(usual);
  // An error of two days ago, which later events show to be over.
  if (hasPhone) earlier[DAYS - 2] = [PASSWORD_ACCEPTED, PUSH_NOT_SENT, CODE_ACCEPTED];
  return [...earlier, today];
}

/** Newest first, with the properties of RSA's export of events. The addresses are from ranges kept for documentation. */
export function inventEvents(person: Person): object[] {
  const bytes = createHash('sha256').update(`${person.username}/events`).digest();
  const todayAt = Math.floor(Date.now() / MINUTE_MS - 10) * MINUTE_MS;
  const events = signInsOf(person).flatMap((steps, day) =>
    steps.map(([code, eventLevel, eventDescription, method], step) => ({
      eventId: bytes.readUInt32BE(0) + 10 * day + step,
      eventLogDate: new Date(todayAt - (DAYS - day) * DAY_MS + step * 20_000).toISOString(),
      eventType: 'User',
      eventCategory: 'Authentication',
      eventCode: String(code),
      eventLevel,
      eventDescription,
      method,
      application: APPLICATIONS[bytes.readUInt8(4 + day) % APPLICATIONS.length],
      userId: person.email,
      sourceIPAddress: `203.0.113.${bytes.readUInt8(12)}`,
      serverIPAddress: '198.51.100.7',
      deviceId: 'private-device-id',
      deviceName: 'private-device-name',
      policyId: 'private-policy-id',
      policyName: 'private-policy-name',
      authenticationDetails: 'private-details',
      assuranceLevel: 'Medium',
    })),
  );
  return events.reverse();
}
