import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { buildClientSchema, buildSchema, findBreakingChanges, getIntrospectionQuery } from 'graphql';
import { expect, test } from 'vitest';
import { runCommand } from '../support/command.js';
import { tempDir } from '../support/files.js';
import { serveScripted } from '../support/service.js';

const RELAY_COMPILER = createRequire(import.meta.url)('relay-compiler');
const FEDERATION = /@link|@key|_entities|_service|_Any|_Entity|link__|federation__/i;

const clientSdl = async (env) => (await runCommand(['schema', '--client'], { env })).output;

test('the client schema is the served one without federation', async () => {
  const sdl = await clientSdl();
  const served = buildClientSchema((await (await serveScripted()).query(getIntrospectionQuery())).data);
  expect(sdl).not.toMatch(FEDERATION);
  expect(sdl).toMatch(/lastUsedDate: DateTime @deprecated/);
  expect(findBreakingChanges(buildSchema(sdl), served)).toEqual([]);
  const left = findBreakingChanges(served, buildSchema(sdl)).map(({ description }) => description);
  expect(
    left.filter((change) => !/^(link|key|Standard scalar) |(^|\.)_|link__|federation__/.test(change)),
  ).toEqual([]);
});

test("with a company's key it has the types, and points to the gateway for queries", async () => {
  const sdl = await clientSdl({ FEDERATION_KEY: 'email' });
  expect(sdl).not.toMatch(FEDERATION);
  expect(sdl).toMatch(/^# .*gateway's schema/);
  expect(buildSchema(sdl).getType('User').getFields()).toHaveProperty('authenticators');
});

test('relay-compiler compiles against it, and the service answers the compiled query', async () => {
  const cwd = tempDir();
  const files = {
    'schema.graphql': await clientSdl(),
    'relay.config.json': '{ "src": ".", "schema": "schema.graphql", "language": "typescript" }',
    'Desk.ts': 'graphql`query DeskQuery($id: ID!) { user(id: $id) { authenticators { registeredDate } } }`;',
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  await promisify(execFile)(RELAY_COMPILER, [], { cwd, env: { FORCE_NO_WATCHMAN: '1' } });

  const artifact = readFileSync(join(cwd, '__generated__/DeskQuery.graphql.ts'), 'utf8');
  const query = JSON.parse(/"text": (".*")/.exec(artifact)[1]);
  const { data } = await (await serveScripted()).query(query, { variables: { id: 'ana' } });
  expect(data.user).toMatchObject({ id: 'ana', authenticators: [{ id: 'device-of-ana' }] });
});
