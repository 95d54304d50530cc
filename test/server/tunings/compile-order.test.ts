import { setImmediate as nextTurn } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { startIssuer } from '../../support/issuer.js';
import { createGate, device, reply, usualReply } from '../../support/rsa.js';
import { serveScripted } from '../../support/service.js';
import { compiledRuns } from './count-compiled.js';

vi.mock('graphql-jit', (importOriginal) =>
  import('./count-compiled.js').then((it) => it.counted(importOriginal)),
);

const USER = '{ id authenticators { id name registeredDate } hardwareTokens { tokenSerialNumber pinSet } }';
const toEmail = (name) => `${name}@example.com`;

/** Every list field, and every field that can stand beside others: its query, its variables, and if it is compiled. */
const FIELDS = {
  users: [`query ($v: [ID!]!) { users(ids: $v) ${USER} }`, (names) => ({ v: names }), true],
  _entities: [
    `query ($v: [_Any!]!) { _entities(representations: $v) { ... on User ${USER} } }`,
    (names) => ({ v: names.map((id) => (id.startsWith('blank') ? {} : { __typename: 'User', id })) }),
    true,
  ],
  'single users': [
    `query ($a: ID!, $b: String!, $c: String!) { user(id: $a) ${USER} userByEmail(email: $b) ${USER} userByUsername(username: $c) ${USER} me ${USER} }`,
    ([a, b = a, c = a]) => ({ a, b: toEmail(b), c }),
    true,
  ],
  usersByEmail: [
    `query ($v: [String!]!) { usersByEmail(emails: $v) ${USER} }`,
    (names) => ({ v: names.map(toEmail) }),
  ],
  usersByUsername: [
    `query ($v: [String!]!) { usersByUsername(usernames: $v) ${USER} }`,
    (names) => ({ v: names }),
  ],
};

/** A user's name says how RSA answers about them. */
function replyTo(call) {
  const name = call.id ?? call.lookup.email ?? call.lookup.username;
  if (name.includes('unknown')) return reply(404, { code: '404 NOT_FOUND', description: 'User not found' });
  if (call.lookup) return usualReply(call);
  if (name.includes('fails')) return reply(call.isHardware ? 400 : 200, 'not JSON');
  if (name.includes('empty')) return reply(200, call.isHardware ? { sidTokens: [] } : []);
  if (!name.includes('odd')) return usualReply(call);
  const tokens = [{ tokenSerialNumber: name, pinSet: 'maybe' }, { pinSet: true }];
  const devices = [device(name, { name: null }), device(`${name}2`, { registeredDate: 'x' })];
  return reply(200, call.isHardware ? { sidTokens: tokens } : devices);
}

/** The service in front of an RSA that holds each call, and answers the waiting ones in the order of `picks`. */
async function setUp() {
  const held = [];
  const issuer = await startIssuer();
  const script = (call) => {
    const gate = createGate();
    held.push(gate);
    return gate.opened.then(() => replyTo(call));
  };
  const service = await serveScripted(script, { ...issuer.settings, CACHE_TTL_SECONDS: '600' });
  const { headers } = await issuer.as({ email: 'unknown@example.com' });

  return async (query, variables, picks, more) => {
    let answer = null;
    const sent = { variables, headers: { ...headers, 'x-request-id': 'same', ...more } };
    const asking = service.query(query, sent).then((given) => {
      answer = given;
    });
    for (let step = 0; !answer; ) {
      // Until no more calls arrive, so that there is a choice among them.
      for (
        let quiet = 0, seen = held.length;
        quiet < 8;
        quiet = seen === held.length ? quiet + 1 : 0, seen = held.length
      )
        await nextTurn();
      if (held.length > 0) held.splice(picks[step++ % picks.length] % held.length, 1)[0].open();
    }
    await asking;
    answer.errors?.sort((a, b) => String(a.path).localeCompare(String(b.path)));
    return answer;
  };
}

const NO_CACHE = { 'cache-control': 'no-cache' };
const names = fc
  .array(fc.constantFrom('good', 'unknown', 'fails', 'empty', 'odd', 'blank'), { minLength: 1, maxLength: 5 })
  .map((kinds) => kinds.map((kind, index) => (kind === 'blank' ? 'blank\u0001' : `${kind}${index}`)));
const picks = fc.array(fc.nat(20), { minLength: 1, maxLength: 15 });

test.each(Object.entries(FIELDS))(
  'in any order of arrival, %s gives the same data and errors interpreted, repeated and cached',
  async (_, [query, toVariables, isCompiled]) => {
    const ask = await setUp();
    await ask(query, toVariables(['good']), [0]);
    const before = compiledRuns.count;
    let serial = 0;
    const property = fc.asyncProperty(names, picks, picks, async (asked, one, other) => {
      const variables = toVariables(asked);
      // A comment makes it a document that the service has not seen.
      const interpreted = await ask(`${query} # ${serial++}`, variables, one, NO_CACHE);
      expect(await ask(query, variables, other, NO_CACHE)).toEqual(interpreted);
      expect(await ask(query, variables, other)).toEqual(interpreted);

      const [list] = Object.values(interpreted.data);
      if (!Array.isArray(list)) return;
      expect(list.map((user, index) => user === null || user.id.endsWith(asked[index]))).toEqual(
        asked.map(() => true),
      );
    });
    await fc.assert(property, { seed: 16, numRuns: 40 });
    expect(compiledRuns.count - before).toBe(isCompiled ? 80 : 0);
  },
  60_000,
);

test('an unknown address whose 404 arrives last keeps its place, however often the query is sent', async () => {
  let found = createGate();
  const { query } = await serveScripted(
    async (call) => {
      if (call.lookup.email.startsWith('unknown')) await found.opened;
      else call.res.on('finish', () => setTimeout(found.open, 20));
      return replyTo(call);
    },
    { CACHE_TTL_SECONDS: '0' },
  );
  for (let run = 0; run < 3; run++) {
    found = createGate();
    const variables = { e: ['unknown@example.com', 'ann@example.com'] };
    const { data } = await query('query ($e: [String!]!) { usersByEmail(emails: $e) { id } }', { variables });
    expect(data.usersByEmail).toEqual([null, { id: 'id-ann' }]);
  }
});
