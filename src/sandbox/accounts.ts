import { createHash } from 'node:crypto';
import { CASES } from './cases.js';
import type { Person } from './directory.js';

const STATES = ['disabled', 'pending-deletion', 'locked'];
const FLAGS = ['isTokenLocked', 'isSmsLocked', 'isVoiceLocked', 'isFingerprintLocked', 'isApproveLocked'];
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

/** Of the people with a first and a last name, about one in ten has one of the states. */
function stateOf(username: string, draw: number): string | undefined {
  return username.includes('.') && username !== 'john.doe' ? STATES[Math.floor(draw / 9)] : username;
}

const capitalize = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

/** A user as the lookup gives them. The phone numbers are from a range that is kept for fiction. */
export function inventAccount({ id, username, email }: Person): Record<string, unknown> {
  const bytes = createHash('sha256').update(`${username}/account`).digest();
  const state = stateOf(username, bytes.readUInt8(0));
  const lockedFlag =
    state === 'locked' && FLAGS[username === 'locked' ? 0 : bytes.readUInt8(1) % FLAGS.length];
  const isLeaving = state === 'pending-deletion';
  const [firstName, lastName = 'Example'] = username.split(/[.-]/).map(capitalize);
  const number = `+1 202 555 01${String(bytes.readUInt8(2) % 100).padStart(2, '0')}`;
  return {
    id,
    emailAddress: email,
    firstName,
    lastName,
    identitySource: 'Sandbox',
    userStatus: state === 'disabled' || isLeaving ? 'Disabled' : 'Enabled',
    highRiskUser: false,
    markDeleted: isLeaving,
    markDeletedAt: isLeaving ? '2025-11-03T09:00:00.000Z' : null,
    ...Object.fromEntries(FLAGS.map((flag) => [flag, flag === lockedFlag])),
    lastSyncTime: new Date(Date.UTC(2025, 10, 1) + bytes.readUInt16BE(12) * 30_000).toISOString(),
    smsNumber: number,
    voiceNumber: number,
    emergencyAccessStatus: state === 'locked' ? 'Enabled' : 'Disabled',
    emergencyTokencodeId: state === 'locked' ? `emergency-${bytes.toString('hex', 4, 12)}` : null,
    monthLastAuthenticated: `${MONTHS[bytes.readUInt8(3) % MONTHS.length]} 2025`,
    principalUsername: username,
    alternateUsername: '',
    ...CASES.get(username)?.account,
  };
}
