import type { ApiCall } from '../../rsa/call.js';
import { LOCK_FLAGS } from '../../rsa/read-account.js';

/** For each property, the kinds of value that we expect. `[]` stands for the items of a list. */
type Shape = Record<string, string[]>;

const orNone = (...kinds: string[]): string[] => [...kinds, 'null', 'absent'];
const FLAG = ['a boolean', 'text'];
const inList = (list: string, shape: Shape): Shape =>
  Object.fromEntries(Object.entries(shape).map(([name, kinds]) => [`${list}[].${name}`, kinds]));

const USER: Shape = {
  id: ['text'],
  emailAddress: ['text'],
  principalUsername: ['text'],
  alternateUsername: orNone('text'),
};

const ACCOUNT: Shape = {
  ...USER,
  firstName: ['text', 'null'],
  lastName: ['text', 'null'],
  userStatus: ['text'],
  markDeleted: FLAG,
  ...Object.fromEntries(Object.values(LOCK_FLAGS).map((flag) => [flag, FLAG])),
  emergencyAccessStatus: orNone('text'),
  monthLastAuthenticated: orNone('text'),
  highRiskUser: orNone(...FLAG),
  identitySource: orNone('text'),
  lastSyncTime: orNone('a date'),
};

const AUTHENTICATOR: Shape = {
  id: ['text'],
  name: ['text', 'null'],
  userId: orNone('text'),
  userid: orNone('text'),
  osType: ['text', 'null'],
  capabilities: orNone('text'),
  registeredDate: ['a date'],
  lastUsedDate: orNone('a date'),
};

const TOKEN: Shape = {
  tokenSerialNumber: ['text'],
  deviceSerialNumber: orNone('text'),
  name: orNone('text'),
  deviceType: ['text'],
  tokenStatus: ['text'],
  tokenState: orNone('text'),
  pinSet: orNone(...FLAG),
  assignedAt: orNone('a date'),
  registeredDate: orNone('a date'),
  expiryDate: orNone('a date'),
};

const EVENT: Shape = {
  eventLogDate: ['a date'],
  eventCode: ['text', 'a number'],
  eventLevel: ['text'],
  eventDescription: ['text'],
  method: orNone('text'),
  application: orNone('text'),
};

export function assumedShape(call: ApiCall, readsAccounts: boolean): Shape {
  const shapes: Record<ApiCall, Shape> = {
    lookup: { body: ['an object'], ...(readsAccounts ? ACCOUNT : USER) },
    search: { body: ['an array', 'an object'], ...ACCOUNT },
    devices: { body: ['an array', 'an object'], ...AUTHENTICATOR },
    events: { body: ['an array', 'an object'], ...EVENT },
    'hardware-tokens': {
      body: ['an object'],
      sidTokens: ['an array'],
      devices: orNone('an array'),
      fidoTokens: orNone('an array'),
      ...inList('sidTokens', TOKEN),
    },
  };
  return shapes[call];
}
