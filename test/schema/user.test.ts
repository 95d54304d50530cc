import { expect, test } from 'vitest';
import { codes } from '../support/http.js';
import { startIssuer } from '../support/issuer.js';
import { startTestSandbox } from '../support/rsa.js';
import { manyIds, serve, serveScripted } from '../support/service.js';

const FIELDS = [
  ['usersByEmail(emails: $names)', '@example.com'],
  ['usersByUsername(usernames: $names)', ''],
];
const queryOf = (field, selection = 'id') =>
  `query ($names: [String!]!) { users: ${field} { ${selection} } }`;

test.each(FIELDS)(
  '%s gives each cell of a pasted column its entry or its own error',
  async (field, domain) => {
    const sandbox = await startTestSandbox();
    const { query } = await serve({ RSA_KEY: sandbox.keyFile, CACHE_TTL_SECONDS: '0' });
    const names = [
      `\uFEFFmarkup${domain}\r`,
      '',
      `nobody${domain}`,
      `\u00a0 markup${domain}\t`,
      '\u00a0\r',
      `no-devices${domain}`,
    ];
    // The second run is compiled.
    for (let run = 1; run <= 2; run++) {
      const { data, errors } = await query(queryOf(field, 'id authenticators { id }'), {
        variables: { names },
      });
      expect(data.users.map((user) => user && [user.id, user.authenticators.length])).toEqual([
        ['markup', 1],
        null,
        null,
        ['markup', 1],
        null,
        ['no-devices', 0],
      ]);
      expect(errors.map(({ path, extensions }) => [path[1], extensions.code]).sort()).toEqual([
        [1, 'BAD_USER_INPUT'],
        [2, 'NOT_FOUND'],
        [4, 'BAD_USER_INPUT'],
      ]);
      expect(sandbox.calls).toHaveLength(5 * run);
    }
  },
);

test.each(FIELDS)(
  '%s gives a self-service caller only their own entry, with no call about others',
  async (field, domain) => {
    const issuer = await startIssuer();
    const { query, calls } = await serveScripted(undefined, issuer.settings);
    const self = await issuer.as({ scope: 'authenticators:read:self', email: 'ana@example.com' });
    const result = await query(queryOf(field), {
      ...self,
      variables: { names: [`ben${domain}`, ` ANA${domain}`] },
    });
    expect([result.data.users, codes(result)]).toEqual([[null, { id: 'id-ana' }], ['FORBIDDEN']]);
    expect(calls.map((call) => call.lookup)).toEqual([{ email: 'ana@example.com' }]);
  },
);

test.each(FIELDS)('%s counts towards MAX_LOOKUPS', async (field) => {
  const { query } = await serveScripted(undefined, { MAX_LOOKUPS: '3' });
  const codesFor = async (count) =>
    codes(await query(queryOf(field), { variables: { names: manyIds(count) } }));
  expect([await codesFor(3), await codesFor(4)]).toEqual([[], ['LIMIT_EXCEEDED']]);
});
