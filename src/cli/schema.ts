import { parseArgs } from 'node:util';
import { createSchema, printSdl } from '../schema/index.js';
import { loadEnv } from '../settings/env.js';
import { readFederationKey } from '../settings/federation.js';
import { readAll } from '../settings/reader.js';

export async function run(args: string[]): Promise<void> {
  parseArgs({ args });
  console.log(printSdl(createSchema(readAll(loadEnv(), readFederationKey))));
}
