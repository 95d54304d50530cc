import { parseArgs } from 'node:util';
import { toClientSdl } from '../schema/federation/client-sdl.js';
import { createSchema, printSdl } from '../schema/index.js';
import { loadEnv } from '../settings/env.js';
import { readFederation } from '../settings/federation.js';
import { readAll } from '../settings/reader.js';

export async function run(args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options: { client: { type: 'boolean' } } });
  const { federation, federationWarnings } = readAll(loadEnv(), readFederation);
  for (const warning of federationWarnings) console.error(warning);
  const sdl = printSdl(createSchema(federation));
  console.log(values.client ? toClientSdl(sdl) : sdl);
}
