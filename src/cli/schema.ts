import { parseArgs } from 'node:util';
import { createSchema, printSdl } from '../schema/index.js';
import { loadEnv } from './env.js';
import { fillIn } from './parsers.js';
import { readFederationKey } from './settings.js';

export async function run(args: string[]): Promise<void> {
  parseArgs({ args });
  console.log(printSdl(createSchema(fillIn(loadEnv(), readFederationKey))));
}
