import type { UserKey } from '../callers/caller.js';
import type { Builder, Context } from './builder.js';
import { toUserKey, type User } from './entity-key.js';
import type { UserRef } from './user.js';

const byId = (id: string): User => ({ key: id, kind: 'id', value: id });

async function find(user: UserKey, { reader }: Context): Promise<User> {
  return { key: await reader.idOf(user), kind: user.kind, value: user.value };
}

async function findByName(name: string, { reader }: Context): Promise<User> {
  const { id, kind, value } = await reader.findByName(name.trim());
  return { key: id, kind, value };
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
      rsaUsers: t.field({
        type: [user],
        nullable: { list: false, items: true },
        description: `The users with these names as people write them, in the order asked. A name with an @ is tried as an
address and then as a username. \`CORP\\jdoe\` is tried whole and then as \`jdoe\`, and \`Ann Lee <ann@example.org>\` as its address.
Each try costs one call to RSA. An entry that fails is null, with its own error. That is \`NOT_FOUND\` with the reason
\`NO_SUCH_USER\` only when RSA has denied every try. For a long list, send the header \`Prefer: wait=<seconds>\`.`,
        args: {
          names: t.arg.stringList({ required: true, description: 'White space around each is ignored.' }),
        },
        // Most names are found at the first try, and a list that fits as addresses must fit here too.
        extensions: { queryCost: { lookups: 1 } },
        resolve: (_, { names }, context) => names.map((name) => findByName(name, context)),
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
