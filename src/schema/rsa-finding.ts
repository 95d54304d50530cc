import type { Finding } from '../people/finding.js';
import type { Builder } from './builder.js';
import { describeValues } from './values.js';

export function defineRsaFinding(builder: Builder) {
  const code = builder.enumType('RsaFindingCode', {
    description: "What a finding is about. More values may be added, so show an unknown one's `message`.",
    values: describeValues<Finding['code']>({
      ACCOUNT_DISABLED: 'The account is not enabled.',
      PENDING_DELETION: 'The account is marked to be deleted. It may be disabled too.',
      METHOD_LOCKED: 'RSA has locked one or more ways to sign in.',
      HIGH_RISK: 'The user is marked as high risk, so a policy may refuse them.',
      NO_AUTHENTICATOR: 'The user has no authenticator and no hardware token.',
      TOKEN_NOT_USABLE: 'A hardware token is expired, disabled, unassigned or not yet activated.',
      TOKEN_WITHOUT_PIN: 'A usable hardware token has no PIN. Some tenants use none.',
      NOT_CHECKED:
        "Something failed, could not be read, or is not the caller's to see. It may hide a problem.",
    }),
  });

  const severity = builder.enumType('RsaSeverity', {
    description: 'How much a finding matters. More values may be added.',
    values: describeValues<Finding['severity']>({
      ERROR: 'It rules out at least one way to sign in.',
      WARNING: 'It may be in the way, or it is not known.',
    }),
  });

  return builder.objectRef<Finding>('RsaFinding').implement({
    description: `One thing that may keep a user from signing in, or that is not known about them.
Act on \`code\`. The texts are English, may change, and may quote RSA, so show them as text.`,
    fields: (t) => ({
      code: t.expose('code', { type: code, nullable: false, description: 'What it is about.' }),
      severity: t.expose('severity', {
        type: severity,
        nullable: false,
        description: 'How much it matters.',
      }),
      message: t.exposeString('message', { nullable: false, description: 'What was found.' }),
      adminAction: t.exposeString('adminAction', {
        nullable: false,
        description: "What an administrator can do, by the name of the task in RSA's console.",
      }),
      userAction: t.exposeString('userAction', {
        nullable: false,
        description: 'What the user can do, which may be to call the help desk.',
      }),
    }),
  });
}
