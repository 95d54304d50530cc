import { type Account, METHODS } from '../rsa/read-account.js';
import type { Builder } from './builder.js';
import type { Shown } from './values.js';

// It has no id, so a client's cache keeps it under its user.
export function defineRsaAccount(builder: Builder) {
  const method = builder.enumType('RsaMethod', {
    description: `A way to sign in that RSA locks by itself. \`TOKEN\` is probably the OTP of RSA's app, and not a
hardware token.`,
    values: METHODS,
  });

  return builder.objectRef<Shown<Account>>('RsaAccount').implement({
    description: `A person's account in RSA. A field is null when RSA sent no value.
It is null with an \`UPSTREAM_BAD_RESPONSE\` error when RSA sent one that cannot be read.`,
    fields: (t) => ({
      email: t.exposeString('email', { description: 'The email address, as RSA has it.' }),
      username: t.exposeString('username', { description: "RSA's principal username." }),
      firstName: t.exposeString('firstName', { description: 'The first name.' }),
      lastName: t.exposeString('lastName', { description: 'The last name.' }),
      status: t.exposeString('status', {
        description: 'Such as `Enabled` or `Disabled`. RSA publishes no list of values.',
      }),
      pendingDeletion: t.exposeBoolean('pendingDeletion', {
        description: 'Whether the account is marked to be deleted.',
      }),
      lockedMethods: t.expose('lockedMethods', {
        type: [method],
        description: `The methods that RSA says are locked. \`[]\` means that none of these five is, and null that this is not known.
RSA also locks passwords, hardware tokens and emergency codes, and does not say so here.`,
      }),
      emergencyAccessStatus: t.exposeString('emergencyAccessStatus', {
        description: 'Whether emergency access is on, such as `Disabled`.',
      }),
      monthLastAuthenticated: t.exposeString('monthLastAuthenticated', {
        description: 'The month of the last sign-in, as RSA writes it: `Jun 2025`.',
      }),
      highRisk: t.exposeBoolean('highRisk', {
        description:
          'Whether the user is marked as high risk, so that a policy may refuse them or ask for more.',
      }),
      identitySource: t.exposeString('identitySource', {
        description: 'The name of the directory that the user comes from.',
      }),
      lastSyncTime: t.expose('lastSyncTime', {
        type: 'DateTime',
        description: 'When RSA last copied the user from that directory. The status may lag behind it.',
      }),
    }),
  });
}
