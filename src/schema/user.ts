import type { UserKey } from '../callers/caller.js';
import type { KeyKind } from '../rsa/user-key.js';
import { defineAuthenticator } from './authenticator.js';
import type { Builder, Context } from './builder.js';
import { defineDateTime } from './date-time.js';
import { toUserKey, type User } from './entity-key.js';
import { defineHardwareToken } from './hardware-token.js';
import { defineRsaAccount } from './rsa-account.js';
import { defineRsaEvent } from './rsa-event.js';

export type UserRef = ReturnType<typeof defineUser>;

const byId = (id: string): User => ({ key: id, kind: 'id', value: id });

async function find(user: UserKey, { reader }: Context): Promise<User> {
  return { key: await reader.idOf(user), kind: user.kind, value: user.value };
}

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

  return builder.objectRef<User>('User').implement({
    description: shared ? undefined : 'A person in the RSA tenant.',
    fields: (t) => ({
      id: t.id({
        nullable: false,
        description: shared ? undefined : "RSA's id for the user.",
        extensions: { isKey: true, userCost: { reads: [] }, compilable: true },
        resolve: (user) => user.key,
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
A listed token may be disabled or expired, so it does not show that they can sign in.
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

export function defineUserQueries(builder: Builder, user: UserRef): void {
  const costsALookup =
    'Costs one call to RSA. Null comes with an error: `NOT_FOUND` when there is no such user.';
  const eachCostsALookup = `Each costs one call to RSA.
An entry that fails is null, with its own error. For a long list, send the header \`Prefer: wait=<seconds>\`.`;

  builder.queryType({
    description: 'The ways to name a user.',
    fields: (t) => ({
      user: t.field({
        type: user,
        description: 'The user with this id. Makes no call to RSA, so it does not show that the user exists.',
        args: { id: t.arg.id({ required: true, description: "RSA's id for the user." }) },
        extensions: { queryCost: { lookups: 0 }, compilable: true },
        resolve: (_, { id }) => byId(id),
      }),
      users: t.field({
        type: [user],
        nullable: false,
        description: 'The users with these ids, in the order asked. Makes no call to RSA by itself.',
        args: { ids: t.arg.idList({ required: true, description: "RSA's ids for the users." }) },
        extensions: { queryCost: { lookups: 0 }, compilable: true },
        resolve: (_, { ids }) => ids.map(byId),
      }),
      userByEmail: t.field({
        type: user,
        description: `The user with this email address. ${costsALookup}`,
        args: { email: t.arg.string({ required: true, description: 'White space around it is ignored.' }) },
        extensions: { queryCost: { lookups: 1 }, compilable: true },
        resolve: (_, { email }, context) => find(toUserKey('email', email), context),
      }),
      userByUsername: t.field({
        type: user,
        description: `The user with this username. ${costsALookup}`,
        args: {
          username: t.arg.string({ required: true, description: 'White space around it is ignored.' }),
        },
        extensions: { queryCost: { lookups: 1 }, compilable: true },
        resolve: (_, { username }, context) => find(toUserKey('username', username), context),
      }),
      usersByEmail: t.field({
        type: [user],
        nullable: { list: false, items: true },
        description: `The users with these email addresses, in the order asked. ${eachCostsALookup}`,
        args: {
          emails: t.arg.stringList({ required: true, description: 'White space around each is ignored.' }),
        },
        extensions: { queryCost: { lookups: 1 } },
        resolve: (_, { emails }, context) => emails.map((email) => find(toUserKey('email', email), context)),
      }),
      usersByUsername: t.field({
        type: [user],
        nullable: { list: false, items: true },
        description: `The users with these usernames, in the order asked. ${eachCostsALookup}`,
        args: {
          usernames: t.arg.stringList({ required: true, description: 'White space around each is ignored.' }),
        },
        extensions: { queryCost: { lookups: 1 } },
        resolve: (_, { usernames }, context) =>
          usernames.map((name) => find(toUserKey('username', name), context)),
      }),
      me: t.field({
        type: user,
        description: `The user whom the caller's token names. Costs one call to RSA, unless the token holds RSA's id.
Null comes with an error.`,
        extensions: { queryCost: { lookups: 1 }, compilable: true },
        resolve: (_, _args, context) => find(context.reader.self(), context),
      }),
    }),
  });
}
