import { parseArgs } from 'node:util';
import { toClientSdl } from '../schema/client-sdl.js';
import { createSchema, printSdl } from '../schema/index.js';
import { loadEnv } from '../settings/env.js';
import { readFederationKey } from '../settings/federation.js';
import { readAll } from '../settings/reader.js';

export async function run(args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options: { client: { type: 'boolean' } } });
  const sdl = printSdl(createSchema(readAll(loadEnv(), readFederationKey)));
  console.log(values.client ? toClientSdl(sdl) : sdl);
}
