import { createYoga } from 'graphql-yoga';
import { expect, test } from 'vitest';
import { createSchema } from '../../../src/schema/index.js';
import { postQuery } from '../../support/http.js';
import { serveScripted } from '../../support/service.js';

const idsOf = (count) => Array.from({ length: count }, (_, index) => `"],é田😀${index}`);

test.each([100, 101, 200, 301])('a list of %i comes whole and in order', async (count) => {
  const { query } = await serveScripted();
  const ids = idsOf(count);
  const result = await query('query ($ids: [ID!]!) { users(ids: $ids) { id } }', { variables: { ids } });
  expect(result).toEqual({ data: { users: ids.map((id) => ({ id })) } });
});

test('a long list keeps its errors, and the fields beside it', async () => {
  const { query } = await serveScripted();
  const variables = { all: [...idsOf(150).map((id) => ({ __typename: 'User', id })), {}] };
  const list = '__proto__: _entities(representations: $all) { __typename }';
  for (const beside of [[], ['__typename']]) {
    const { data, errors } = await query(`query ($all: [_Any!]!) { ${list} ${beside} }`, { variables });
    expect(Object.keys(data)).toEqual(['__proto__', ...beside]);
    expect(Object.values(data)[0]).toEqual([...Array(150).fill({ __typename: 'User' }), null]);
    expect(errors.map(({ path }) => path)).toEqual([['__proto__', 150]]);
  }
});

test.each(['text/event-stream', 'multipart/mixed'])('a long list can be had as %s', async (accept) => {
  const { url } = await serveScripted();
  const ids = idsOf(150);
  const options = { variables: { ids }, headers: { accept } };
  const response = await postQuery(url, 'query ($ids: [ID!]!) { users(ids: $ids) { id } }', options);
  expect(await response.text()).toContain(JSON.stringify({ data: { users: ids.map((id) => ({ id })) } }));
});

test("Yoga still writes a result with the result's own `stringify`", async () => {
  const plugin = {
    onResultProcess: ({ setResult }) => setResult({ data: {}, stringify: () => Buffer.from('ours') }),
  };
  const yoga = createYoga({ schema: createSchema(), plugins: [plugin] });
  expect(await (await yoga.fetch('/graphql?query={__typename}')).text()).toBe('ours');
});
