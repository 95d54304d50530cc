import { SEARCH_SIZE } from '../rsa/read-search.js';
import type { Builder } from './builder.js';
import type { Reader } from './reader.js';
import type { UserRef } from './user.js';

export function defineSearch(builder: Builder, user: UserRef): void {
  const search = builder.objectRef<Awaited<ReturnType<Reader['search']>>>('RsaUserSearch').implement({
    description: 'The people whom a search found.',
    fields: (t) => ({
      users: t.field({
        type: [user],
        nullable: false,
        description: "In RSA's order, and 25 at most. Their `rsaAccount` costs no more calls.",
        resolve: ({ users }) => users.map((found) => ({ ...found, key: found.value })),
      }),
      complete: t.exposeBoolean('complete', {
        nullable: false,
        description: 'False when RSA may have more. Type more of the address to find those.',
      }),
    }),
  });

  builder.queryField('searchRsaUsers', (t) =>
    t.field({
      type: search,
      description: `The people whose email address contains this text. Costs one call to RSA, and needs the right to
read the directory. Null always comes with an error, and does not mean that no one was found.`,
      args: {
        emailContains: t.arg.string({
          required: true,
          description: 'At least 2 characters, with no wildcards. White space around it is ignored.',
        }),
      },
      extensions: { queryCost: { users: SEARCH_SIZE, lookups: 1, provides: ['account'] } },
      resolve: (_, { emailContains }, { reader }) => reader.search(emailContains.trim()),
    }),
  );
}
