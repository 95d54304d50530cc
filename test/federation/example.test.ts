import { createServer } from 'node:http';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { STAFF } from '../../examples/supergraph/people.js';
import { startNode } from '../support/command.js';
import { ROOT } from '../support/files.js';
import { ask, codes, listenForTest } from '../support/http.js';
import { rowOf } from './supergraph.js';

const startExample = (env) => startNode([join(ROOT, 'examples/supergraph/start.js')], { env });

describe.each([
  { gateway: 'hive', env: {} },
  { gateway: 'apollo', env: { GATEWAY: 'apollo', FEDERATION_KEY: 'username' } },
])('with the $gateway gateway', ({ gateway, env }) => {
  test('one command starts the supergraph, which answers and then stops on Ctrl+C', async () => {
    const example = startExample({ ...env, PORT: '0' });
    const url = await example.printed(/http:\/\/127\.0\.0\.1:\d+\/graphql/);

    const result = await ask(url, '{ employees { name authenticators: mfaAuthenticators { id } } }');
    expect(result.data.employees).toEqual(STAFF.map(rowOf));
    expect(codes(result)).toEqual(['UPSTREAM_ERROR']);

    const accounts = await ask(url, '{ employee(id: "4") { name mfaAccount { lockedMethods } } }');
    expect(accounts.data.employee).toEqual({ name: 'Lou Locked', mfaAccount: { lockedMethods: ['TOKEN'] } });

    const page = await (await fetch(url, { headers: { accept: 'text/html' } })).text();
    expect(/<title>(.*?)<\/title>/.exec(page)[1]).toBe('Example supergraph');
    expect(page.match(/<(script|link)\b[^<>]*\b(src|href)="(https?:)?\/\/[^"]*/g)).toBeNull();

    const desk = await example.printed(/http:\S+\/desk/);
    expect(await (await fetch(desk)).text()).toContain('<title>SecurID help desk</title>');
    const lou = await ask(new URL('/graphql', desk), '{ userByUsername(username: "locked") { id } }');
    expect(lou.data.userByUsername).toEqual({ id: 'locked' });

    example.child.kill('SIGINT');
    const { status, output } = await example.exited;
    expect(status).toBe(0);
    expect(output).toContain(`gateway  ${gateway}`);
  });

  test('a port in use is explained', async () => {
    const port = await listenForTest(createServer());

    const { status, output } = await startExample({ ...env, PORT: `${port}` }).exited;

    expect(status).toBe(1);
    expect(output).toContain(
      `Port ${port} is already in use. Stop what is on it, or choose another with PORT.`,
    );
  });
});

test.each([
  [{ PORT: 'any' }, 'PORT must be a whole number from 0 to 65535, not "any".\n'],
  [{ GATEWAY: 'router' }, 'GATEWAY must be hive or apollo, not "router".\n'],
])('%j is refused in one line', async (env, output) => {
  expect(await startExample(env).exited).toEqual({ status: 1, output });
});
