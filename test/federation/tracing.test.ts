import { Trace } from '@apollo/usage-reporting-protobuf';
import { expect, test } from 'vitest';
import { startApolloGateway } from '../../examples/supergraph/apollo-gateway.js';
import { codes } from '../support/http.js';
import { serveScripted } from '../support/service.js';
import { EVERYONE, employee, rowOf, startSupergraph } from './supergraph.js';

/** Asks for traces as usage reporting does, and keeps them in `plans` instead of sending them. */
function keepTraces(plans) {
  return {
    async requestDidStart({ metrics }) {
      metrics.captureTraces = true;
      return { willSendResponse: async () => void plans.push(metrics.queryPlanTrace) };
    },
  };
}

test('Apollo Gateway asks for ftv1 and decodes it, with an error on the field that failed', async () => {
  const plans = [];
  const staff = [employee('john.doe'), employee('server-error')];
  const env = { FEDERATION_KEY: 'email' };
  const graph = await startSupergraph(startApolloGateway, { env, staff, plugins: [keepTraces(plans)] });

  const result = await graph.query(EVERYONE);

  expect(result.data.users).toEqual(staff.map(rowOf));
  expect(codes(result)).toEqual(['UPSTREAM_ERROR']);

  const { fetch } = plans[0].sequence.nodes[1].flatten.node;
  expect(fetch).toMatchObject({ serviceName: 'securid', traceParsingFailed: false });
  const [entities] = fetch.trace.root.child;
  const fields = entities.child
    .toSorted((a, b) => a.index - b.index)
    .map(({ child }) => child.find(({ responseName }) => responseName === 'authenticators'));
  expect(fields).toMatchObject([
    { parentType: 'User', type: '[Authenticator!]', error: [] },
    { parentType: 'User', type: '[Authenticator!]', error: [{ message: 'RSA had an internal error.' }] },
  ]);
});

test('the error of a field that was never resolved goes on the root of the trace', async () => {
  const { query } = await serveScripted();

  const { data, errors, extensions } = await query(
    'query ($id: ID = "a") { bad: user(id: $id) { id } good: user(id: "b") { id } }',
    { variables: { id: null }, headers: { 'apollo-federation-include-trace': 'ftv1' } },
  );

  expect(data).toEqual({ bad: null, good: { id: 'b' } });
  expect(Trace.decode(Buffer.from(extensions.ftv1, 'base64')).root).toMatchObject({
    error: [{ message: errors[0].message }],
    child: [{ responseName: 'good', error: [] }],
  });
});
