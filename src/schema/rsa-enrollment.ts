import { type Enrollment, enrollmentOf } from '../people/enrollment.js';
import type { Builder } from './builder.js';
import type { Subject } from './finder.js';
import { settle } from './parts.js';
import type { Reader } from './reader.js';
import { describeValues } from './values.js';

export function defineRsaEnrollment(builder: Builder) {
  return builder.enumType('RsaEnrollment', {
    description: `Whether a user has registered something to sign in with. Remembered browsers do not count, and SMS,
voice and emergency codes cannot be seen. More values may be added, so treat one that you do not know as \`UNKNOWN\`.`,
    values: describeValues<Enrollment>({
      REGISTERED: `The user has an authenticator or a usable hardware token. That does not prove that they can sign in:
they may be disabled or locked, for example.`,
      NONE_USABLE: 'The user has no authenticator. They have hardware tokens, but none that is usable.',
      NONE: 'The user has no authenticator and no hardware token.',
      UNKNOWN: 'The user has no authenticator, and a hardware token that may or may not be usable.',
    }),
  });
}

/** Asks for hardware tokens only when the authenticators leave it open. */
export async function readEnrollment(reader: Reader, user: Subject): Promise<Enrollment> {
  const authenticators = await settle(reader.listOf(user, 'withoutBrowsers'));
  const fromAuthenticators = enrollmentOf(authenticators.value, undefined, Date.now());
  if (fromAuthenticators) return fromAuthenticators;

  const tokens = await settle(reader.listOf(user, 'hardwareTokens'));
  const enrollment = enrollmentOf(authenticators.value, tokens.value, Date.now());
  if (enrollment) return enrollment;
  throw (authenticators.failure ?? tokens.failure)?.error;
}
