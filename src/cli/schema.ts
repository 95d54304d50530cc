import { parseArgs } from 'node:util';
import { createSchema, printSdl } from '../schema/index.js';
import { loadEnv } from '../settings/env.js';
import { readFederationKey } from '../settings/index.js';
import { fillIn } from '../settings/parsers.js';

export async function run(args: string[]): Promise<void> {
  parseArgs({ args });
  console.log(printSdl(createSchema(fillIn(loadEnv(), readFederationKey))));
}
