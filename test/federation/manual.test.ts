import { createGatewayRuntime } from '@graphql-hive/gateway-runtime';
import * as http from '@graphql-mesh/transport-http';
import { parse } from 'dotenv';
import { expect, onTestFinished, test } from 'vitest';
import { compose } from '../../examples/supergraph/compose.js';
import { listen } from '../../examples/supergraph/listen.js';
import { startSubgraph } from '../../examples/supergraph/subgraph.js';
import { projectFile, ROOT, tempFile } from '../support/files.js';
import { ask } from '../support/http.js';
import { startIssuer } from '../support/issuer.js';
import { reply, usualReply } from '../support/rsa.js';
import { serveScripted } from '../support/service.js';
import { PEOPLE } from './company.js';

const page = projectFile('docs/federation.md');
const [entity, settings, , config, query] = [...page.matchAll(/```\w+\n(.*?)```/gs)].map(([, text]) => text);

test("the page's SDL, settings, Hive configuration and query lead to the answer that it promises", async () => {
  const issuer = await startIssuer();
  const env = { ...parse(settings), ...issuer.settings };
  const service = await serveScripted((call) => (call.id === 'id-cy' ? reply(500) : usualReply(call)), env);
  const company = await startSubgraph(`${entity} type Query { employees: [Employee!]! }`, {
    Query: { employees: () => PEOPLE },
  });
  onTestFinished(company.close);
  const supergraph = await compose({ company: company.url, securid: service.origin + env.FEDERATION_PATH });
  const plugin = JSON.parse(projectFile('package.json')).exports['./hive-plugin'];
  const { gatewayConfig } = await import(
    tempFile(config.replace('securid-graphql/hive-plugin', ROOT + plugin), 'gateway.config.mjs')
  );
  const gateway = await listen(
    createGatewayRuntime({ ...gatewayConfig, supergraph, transports: { http }, logging: false }),
  );
  onTestFinished(gateway.close);

  const { data, errors } = await ask(gateway.url, query, await issuer.as());

  expect(data.employees.map(({ name, mfaEnrollment }) => [name, mfaEnrollment])).toEqual(
    PEOPLE.map(({ name }) => [name, name === 'cy' ? null : 'REGISTERED']),
  );
  expect(errors.map(({ path }) => path)).toEqual([JSON.parse(/`(\["employees".*?\])`/.exec(page)[1])]);
});
