import { once } from 'node:events';
import { get } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { serveScripted } from '../../support/service.js';

/** With node:http, since fetch sets Sec-Fetch-Mode by itself. */
async function send(headers, env) {
  const { url, calls, logs } = await serveScripted(undefined, env);
  const [response] = await once(
    get(`${url}?query={user(id:"ana"){authenticators{id}}}`, { headers }),
    'response',
  );
  const body = await text(response);
  return { status: response.statusCode, headers: response.headers, body, calls: calls.length, logs };
}

const from = (site, mode) => ({ 'sec-fetch-site': site, ...(mode && { 'sec-fetch-mode': mode }) });
const LINK = { ...from('cross-site', 'navigate'), accept: 'text/html,*/*;q=0.8' };

test.each([from('cross-site', 'no-cors'), from('same-site', 'navigate'), from('same-site'), LINK])(
  'a GET with %j runs no query',
  async (headers) => {
    const { status, body, calls, logs } = await send(headers, { GRAPHIQL: 'false' });
    expect([status, JSON.parse(body).errors[0].extensions.code, calls]).toEqual([403, 'FORBIDDEN', 0]);
    expect(logs).toMatchObject([{ caller: null, read: [] }]);
  },
);

test.each([from('cross-site', 'cors'), from('same-origin', 'no-cors'), from('none', 'navigate'), {}])(
  'a GET with %j is answered',
  async (headers) => expect(await send(headers)).toMatchObject({ status: 200, calls: 1 }),
);

test('a link from another site still opens GraphiQL', async () => {
  expect(await send(LINK)).toMatchObject({
    status: 200,
    body: expect.stringContaining('src="?graphiql='),
    calls: 0,
  });
});

test.each(['application/xml', 'text/plain, image/*', 'application/json;charset=latin1', 'json'])(
  'Accept: %s is 406, with no call to RSA',
  async (accept) => {
    expect(await send({ accept })).toMatchObject({
      status: 406,
      calls: 0,
      headers: { 'cache-control': 'no-store' },
    });
  },
);

test.each([
  '',
  '*/*',
  'application/*',
  'Application/JSON; charset="UTF8"',
  'application/xml, application/graphql-response+json;q=0.1',
  'text/event-stream',
  'text/*',
  'multipart/mixed',
])('Accept: %s is answered, and not to be stored', async (accept) => {
  expect(await send({ accept })).toMatchObject({
    status: 200,
    body: expect.stringContaining('device-of-ana'),
    headers: { 'cache-control': 'no-store' },
  });
});
