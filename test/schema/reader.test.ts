import { expect, test } from 'vitest';
import { EXAMPLE_USER_ID } from '../../src/sandbox/directory.js';
import { codes } from '../support/http.js';
import { reply, startTestSandbox } from '../support/rsa.js';
import { serve, serveScripted } from '../support/service.js';

const BY_EMAIL = '{ userByEmail(email: "ana@example.com") { authenticators { id } } }';

test('users are found by email and by username', async () => {
  const { query } = await serve({ RSA_KEY: (await startTestSandbox()).keyFile });
  const { data, errors } = await query(`{
    userByEmail(email: "  John.Doe@example.com ") { id }
    userByUsername(username: "\\tjohn.doe") { id }
    nobody: userByEmail(email: "nobody@example.com") { id }
    blank: userByUsername(username: " ") { id }
  }`);
  const john = { id: EXAMPLE_USER_ID };
  expect(data).toEqual({ userByEmail: john, userByUsername: john, nobody: null, blank: null });
  expect(errors.map(({ path, extensions }) => [...path, extensions.code]).sort()).toEqual([
    ['blank', 'BAD_USER_INPUT'],
    ['nobody', 'NOT_FOUND'],
  ]);
});

test('a name stays text in the body of the lookup', async () => {
  const { query, calls } = await serveScripted();
  const name = 'x","searchUnsynched":true,"y":"\\';
  await query('query ($name: String!) { userByUsername(username: $name) { id } }', { variables: { name } });
  expect(calls[0].lookup).toEqual({ username: name });
});

test.each([
  [reply(500), 'UPSTREAM_ERROR'],
  [reply(403), 'UPSTREAM_FORBIDDEN'],
  [reply(200, {}), 'UPSTREAM_BAD_RESPONSE'],
  [reply(200, { id: '..' }), 'UPSTREAM_BAD_RESPONSE'],
])('a lookup that gets %j is %s', async (answer, code) => {
  const result = await (await serveScripted(() => answer)).query(BY_EMAIL);
  expect([result.data, codes(result)]).toEqual([{ userByEmail: null }, [code]]);
});

test('no-cache for one spelling of an address holds for the others', async () => {
  let owner = 'ana';
  const { query } = await serveScripted(() => reply(200, { id: owner }));
  const idOf = async (email, options) =>
    (await query(`{ userByEmail(email: "${email}") { id } }`, options)).data.userByEmail.id;
  const spellings = ['zoë@example.com', 'ZOË@Example.com'];
  for (const email of spellings) await idOf(email);
  owner = 'ben';
  await idOf(spellings[0], { headers: { 'cache-control': 'no-cache' } });
  expect([await idOf(spellings[1]), await idOf(spellings[0])]).toEqual(['ben', 'ben']);
});

test('names that differ only in case are not taken for one person, as RSA may tell them apart', async () => {
  const { query } = await serveScripted(({ lookup }) => reply(200, { id: lookup.username }));
  for (const name of ['ana', 'Ana'])
    expect((await query(`{ userByUsername(username: "${name}") { id } }`)).data.userByUsername.id).toBe(name);
});
