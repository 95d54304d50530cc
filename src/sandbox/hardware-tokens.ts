import { createHash } from 'node:crypto';
import { CASES } from './cases.js';
import type { Person } from './directory.js';

type Model = 'SID700' | 'SecurID DS100';

const NAMED = new Map<string, Model[]>([
  ['john.doe', ['SID700']],
  ['no-devices', []],
  ['markup', []],
  ...[...CASES].map(([name, { token }]): [string, Model[]] => [name, token ? ['SID700'] : []]),
]);

/** About one user in eight has a SecurID 700, and one in thirty a DS100. They are the same on each run. */
export function inventHardwareTokens({ id, username }: Person): object[] {
  const bytes = createHash('sha256').update(`${username}/hardware`).digest();
  const draw = bytes.readUInt8(0);
  const models = NAMED.get(username) ?? (draw < 32 ? ['SID700'] : draw < 40 ? ['SecurID DS100'] : []);
  const serial = String(bytes.readUInt32BE(1)).padStart(12, '0');
  const assignedAt = Date.UTC(2024, 0, 1) + bytes.readUInt16BE(5) * 600_000;
  const isDisabled = !NAMED.has(username) && draw % 8 === 0;

  return models.map((deviceType) => ({
    id: bytes.toString('hex', 8, 24),
    userId: id,
    deviceType,
    tokenSerialNumber: serial,
    tokenState: 'Activated',
    tokenStatus: isDisabled ? 'Disabled' : 'Enabled',
    assignedAt: new Date(assignedAt).toISOString(),
    registeredDate: new Date(assignedAt + 3_600_000).toISOString(),
    ...(deviceType === 'SID700'
      ? { name: serial, pinSet: true, expiryDate: `${2029 + (draw % 3)}-06-30T00:00:00.000Z` }
      : {
          name: 'DS100',
          deviceSerialNumber: String(bytes.readUInt32BE(24)),
          pinSet: 'false',
          expiryDate: null,
        }),
    ...CASES.get(username)?.token,
  }));
}
