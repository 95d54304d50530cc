export type DeviceKind = 'phone' | 'fido' | 'browser';

/** A person who stands for one reason to call the help desk. */
export interface Case {
  devices: DeviceKind[];
  /** What differs from a healthy account. `undefined` leaves a property out. */
  account?: object;
  /** They have a SecurID 700, and this is what differs from a usable one. */
  token?: object;
  /** Their password is locked, which shows only in their events. */
  hasLockedPassword?: true;
}

/** Each name is also the person's id and username, and their address is `<name>@example.com`. */
export const CASES = new Map<string, Case>(
  Object.entries({
    'token-only': { devices: [], token: {} },
    disabled: { devices: ['phone'] },
    'pending-deletion': { devices: ['phone'] },
    locked: { devices: ['phone'] },
    'approve-locked': { devices: ['phone'], account: { isApproveLocked: true, isFingerprintLocked: true } },
    'password-locked': { devices: ['phone'], hasLockedPassword: true },
    'high-risk': { devices: ['phone'], account: { highRiskUser: true } },
    'locks-unknown': { devices: ['phone'], account: { isApproveLocked: undefined } },
    'status-unknown': { devices: ['phone'], account: { userStatus: undefined } },
    'browser-only': { devices: ['browser'] },
    'token-disabled': { devices: [], token: { tokenStatus: 'Disabled' } },
    'token-expired': { devices: [], token: { expiryDate: '2025-06-30T00:00:00.000Z' } },
    'token-pending': {
      devices: [],
      token: { tokenState: 'Activation Pending', pinSet: false, registeredDate: null },
    },
    'token-unassigned': { devices: [], token: { tokenState: 'Unassigned' } },
    'token-no-pin': { devices: [], token: { pinSet: false } },
    'token-unknown': { devices: [], token: { tokenStatus: null } },
  }),
);
