import { findingsOf } from '../people/person.js';
import type { KeyKind } from '../rsa/user-key.js';
import { defineAuthenticator } from './authenticator.js';
import type { Builder } from './builder.js';
import { defineDateTime } from './date-time.js';
import type { User } from './entity-key.js';
import { defineHardwareToken } from './hardware-token.js';
import { defineRsaAccount } from './rsa-account.js';
import { defineRsaEnrollment, readEnrollment } from './rsa-enrollment.js';
import { defineRsaEvent } from './rsa-event.js';
import { defineRsaFinding } from './rsa-finding.js';

export type UserRef = ReturnType<typeof defineUser>;

/**
 * `holds` is what the key is to RSA. With `shared`, another subgraph owns `User`, and its descriptions should be the
 * ones that survive.
 */
export function defineUser(builder: Builder, holds: KeyKind, shared: boolean) {
  defineDateTime(builder);
  const authenticator = defineAuthenticator(builder);
  const hardwareToken = defineHardwareToken(builder);
  const cost = `Costs one call to RSA${holds === 'id' ? '' : `, and another to find the user by ${holds}`}.`;
  // RSA finds no account by id.
  const account = shared && holds === 'id' ? undefined : defineRsaAccount(builder);
  const event = defineRsaEvent(builder);
  const enrollment = defineRsaEnrollment(builder);
  const finding = defineRsaFinding(builder);

  return builder.objectRef<User>('User').implement({
    description: shared ? undefined : 'A person in the RSA tenant.',
    fields: (t) => ({
      id: t.id({
        nullable: false,
        description: shared ? undefined : "RSA's id for the user.",
        extensions: { isKey: true, userCost: { reads: [] }, compilable: true },
        resolve: (user) => user.key,
      }),
      rsaEnrollment: t.field({
        type: enrollment,
        description: `Whether the user has registered something to sign in with. \`REGISTERED\` does not prove that they can
sign in: see \`rsaFindings\`. Null always comes with an error, and means that we could not find out.

${cost} It costs one more for a user who has no authenticator.
It shares its calls with \`hardwareTokens\`, and with \`authenticators\` where that leaves browsers out.`,
        extensions: { userCost: { reads: ['authenticators', 'hardwareTokens'] }, compilable: true },
        resolve: (user, _args, { reader }) => readEnrollment(reader, user),
      }),
      rsaFindings: t.field({
        type: [finding],
        description: `What may keep the user from signing in, worst first. Whatever failed, could not be read or is not the
caller's to see is a \`NOT_CHECKED\` finding. So \`[]\` means that the account and both lists are known, and show nothing.
That takes the right to read the directory, and a user who is not named by id. It does not look at sign-in events, and
cannot see a locked password or a policy.
Null comes with an error, and means that the user cannot be found, or that the caller may not read them.

It makes the calls of \`hardwareTokens\`, of \`authenticators\` without browsers and of the account, and shares them with those fields.`,
        // The account comes with the call that finds the user, so a query for both lists may add this for nothing.
        extensions: { userCost: { reads: ['authenticators', 'hardwareTokens'] } },
        resolve: async (user, _args, { reader }) => findingsOf(await reader.factsOf(user), Date.now()),
      }),
      authenticators: t.field({
        type: [authenticator],
        description: `The user's phones, FIDO tokens and remembered browsers. \`[]\` means that the user has none of
these. It does not mean that they cannot sign in: hardware tokens are in \`hardwareTokens\`, and SMS, voice and
emergency codes are in neither list.
Null always comes with an error, and means that we could not find out.

${cost}`,
        args: {
          includeBrowsers: t.arg.boolean({
            defaultValue: true,
            description: 'Whether to list remembered browsers too. Null means true.',
          }),
        },
        extensions: { userCost: { reads: ['authenticators'] }, compilable: true },
        resolve: (user, { includeBrowsers }, { reader }) =>
          reader.listOf(user, includeBrowsers === false ? 'withoutBrowsers' : 'authenticators'),
      }),
      hardwareTokens: t.field({
        type: [hardwareToken],
        description: `The user's hardware OTP tokens, such as the SecurID 700. \`[]\` means that the user has none.
A listed token may be disabled or expired, so look at its \`usability\`.
Null always comes with an error, and means that we could not find out.

${cost}`,
        extensions: { userCost: { reads: ['hardwareTokens'] }, compilable: true },
        resolve: (user, _args, { reader }) => reader.listOf(user, 'hardwareTokens'),
      }),
      ...(account && {
        rsaAccount: t.field({
          type: account,
          description: `The user's account in RSA, with its status and locks. It needs the right to read the directory.
Null always comes with an error.${shared ? '' : ' RSA finds no account by id, so name the user another way, or search.'}

It comes with the call that finds the user, which is made again once that is older than a cached list may be.`,
          extensions: { userCost: { reads: ['account'] } },
          resolve: (user, _args, { reader }) => reader.accountOf(user),
        }),
      }),
      rsaEvents: t.field({
        type: [event],
        description: `The user's recent sign-in events, newest first, and 100 at most. It needs the right to read events.
Null always comes with an error, and does not mean that there were none.

${cost} It counts as 10 lists for the request's limits.`,
        extensions: { userCost: { reads: ['events'], weight: 10 } },
        resolve: (user, _args, { reader }) => reader.eventsOf(user),
      }),
    }),
  });
}
