import { describe, expect, test } from 'vitest';
import { headersFor } from '../../examples/supergraph/headers.js';
import { codes } from '../support/http.js';
import { startIssuer } from '../support/issuer.js';
import { EVERYONE, employee, GATEWAYS, rowOf, startSupergraph } from './supergraph.js';

const john = employee('john.doe');
const newcomer = employee('no-devices');
const staff = [john, newcomer];
const withheld = ({ name }) => ({ name, authenticators: null });

describe.each(GATEWAYS)('through $gateway', ({ start }) => {
  async function startChecking(more) {
    const issuer = await startIssuer();
    const env = { FEDERATION_KEY: 'email', ...issuer.settings, ...more };
    return { ...(await startSupergraph(start, { staff, env })), as: issuer.as };
  }

  test("the client's token reaches the service, and does not serve the next client", async () => {
    const graph = await startChecking();

    const allowed = await graph.query(EVERYONE, await graph.as({ scope: 'authenticators:read' }));
    const anonymous = await graph.query(EVERYONE);

    expect(allowed).toEqual({ data: { users: staff.map(rowOf) } });
    expect(anonymous.data.users).toEqual(staff.map(withheld));
    expect(codes(anonymous)).toEqual(['UNAUTHENTICATED', 'UNAUTHENTICATED']);
  });

  test.each(['rsaId:id', 'email', 'username'])(
    'with FEDERATION_KEY=%s, a self-scoped caller named by email reads their own list and no other',
    async (key) => {
      const graph = await startChecking({ FEDERATION_KEY: key });

      const token = await graph.as({ scope: 'authenticators:read:self', email: john.email });
      const { data, errors } = await graph.query(EVERYONE, token);

      expect(data.users).toEqual([rowOf(john), withheld(newcomer)]);
      expect(errors).toMatchObject([
        { path: ['users', 1, 'authenticators'], extensions: { code: 'FORBIDDEN' } },
      ]);
    },
  );

  test("a self-scoped caller named by RSA's id cannot be matched to an email key", async () => {
    const graph = await startChecking({ AUTH_SELF_CLAIM: 'sub:id' });

    const token = await graph.as({ scope: 'authenticators:read:self', sub: john.rsaId });
    const result = await graph.query(EVERYONE, token);

    expect(result.data.users).toEqual(staff.map(withheld));
    expect(codes(result)).toEqual(['FORBIDDEN', 'FORBIDDEN']);
  });

  test("Cache-Control: no-cache gets past the service's cache", async () => {
    const env = { FEDERATION_KEY: 'rsaId:id', CACHE_TTL_SECONDS: '3600' };
    const graph = await startSupergraph(start, { env, staff: [john] });

    await graph.query(EVERYONE);
    await graph.query(EVERYONE);
    expect(graph.calls).toHaveLength(1);

    await graph.query(EVERYONE, { headers: { 'cache-control': 'no-cache' } });
    expect(graph.calls).toHaveLength(2);
  });

  test("the client's x-request-id comes back in the error and is in the service's log", async () => {
    const graph = await startChecking();

    const { errors } = await graph.query(EVERYONE, { headers: { 'x-request-id': 'ticket-42' } });

    expect(errors[0].extensions.requestId).toBe('ticket-42');
    await expect.poll(() => graph.service.logs.map(({ requestId }) => requestId)).toContain('ticket-42');
  });
});

test('the example passes on only the headers that the service reads, and only to the service', () => {
  const sent = new Headers({ authorization: 'Bearer any', cookie: 'session=any' });

  expect(headersFor('securid', sent)).toEqual({ authorization: 'Bearer any' });
  expect(headersFor('people', sent)).toEqual({});
});
