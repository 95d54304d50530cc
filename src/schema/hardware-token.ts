import { type Usability, usabilityOf } from '../people/hardware-token.js';
import type { HardwareToken } from '../rsa/read-hardware-tokens.js';
import type { Builder } from './builder.js';
import { describeValues, type Shown } from './values.js';

// It has no id: we have not seen RSA's, and client caches would merge tokens on a wrong one.
export function defineHardwareToken(builder: Builder) {
  const usability = builder.enumType('RsaTokenUsability', {
    description: `Whether a hardware token can be used. Of several faults, \`EXPIRED\` comes first, and then \`DISABLED\`.
More values may be added, so treat one that you do not know as \`UNKNOWN\`.`,
    values: describeValues<Usability>({
      USABLE: 'It is enabled, activated and not expired. RSA does not say whether it is locked.',
      EXPIRED: 'Its expiry date has passed, or RSA says that it has expired.',
      DISABLED: 'It is disabled.',
      UNASSIGNED: 'It is not assigned to the user.',
      NOT_ACTIVATED: 'The user has yet to activate it.',
      UNKNOWN:
        'Its status is missing, or RSA sent a status, state or expiry date that we cannot read or do not know.',
    }),
  });

  return builder.objectRef<Shown<HardwareToken>>('HardwareToken').implement({
    description: `A SecurID 700 token, or the OTP credential of a DS100. A field is null when RSA sent no value.
It is null with an \`UPSTREAM_BAD_RESPONSE\` error when RSA sent one that cannot be read.`,
    fields: (t) => ({
      usability: t.field({
        type: usability,
        nullable: false,
        description:
          'Whether it can be used, judged from its status, state and expiry date at the time of this answer.',
        extensions: { compilable: true },
        resolve: (token) => usabilityOf(token, Date.now()),
      }),
      tokenSerialNumber: t.exposeString('tokenSerialNumber', {
        description: 'The serial number that a SecurID 700 shows. Leading zeros count.',
      }),
      deviceSerialNumber: t.exposeString('deviceSerialNumber', {
        description: 'The serial number on the back of a DS100, which is not its `tokenSerialNumber`.',
      }),
      name: t.exposeString('name', { description: 'Its name. Users may choose it, so show it as text.' }),
      deviceType: t.exposeString('deviceType', { description: 'Such as `SID700` or `SecurID DS100`.' }),
      tokenStatus: t.exposeString('tokenStatus', { description: '`Enabled` or `Disabled`.' }),
      tokenState: t.exposeString('tokenState', {
        description: 'Such as `Activated`. An activated token can still be disabled.',
      }),
      pinSet: t.exposeBoolean('pinSet', { description: 'Whether the user has set its PIN.' }),
      assignedAt: t.expose('assignedAt', {
        type: 'DateTime',
        description: 'When it was assigned to the user.',
      }),
      registeredDate: t.expose('registeredDate', {
        type: 'DateTime',
        description: 'When it was registered.',
      }),
      expiryDate: t.expose('expiryDate', { type: 'DateTime', description: 'When it expires.' }),
    }),
  });
}
