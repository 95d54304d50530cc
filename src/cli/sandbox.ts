import type { KeyObject } from 'node:crypto';
import { existsSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { ACCESS_ID, CLIENT_ID, generateKey, KEY_ID, printJwk } from '../sandbox/keys.js';
import { QUOTA_SHAPES } from '../sandbox/quota.js';
import { startSandbox } from '../sandbox/server.js';
import { readTextFile } from '../settings/files.js';
import { readApiKey, readOAuthKey } from '../settings/key-file.js';
import * as is from '../settings/parsers.js';
import { readAll } from '../settings/reader.js';
import { SetupError } from '../settings/setup-error.js';
import { explainListening, stopSignal } from './process.js';

const TEXT = { type: 'string' } as const;
const FLAGS = {
  port: TEXT,
  'key-file': TEXT,
  'oauth-key-file': TEXT,
  latency: TEXT,
  quota: TEXT,
  'quota-window': TEXT,
  'quota-shape': TEXT,
  'no-retry-after': { type: 'boolean' },
  single: TEXT,
  none: TEXT,
} as const;

/** A sandbox's own key is used again, so that a running service outlives a restart. Any other file is left alone. */
function keyIn(path: string, readOwn: (text: string) => KeyObject | false): KeyObject | undefined {
  if (!existsSync(path)) return undefined;
  try {
    const key = readOwn(readTextFile(path));
    if (key) return key;
  } catch {
    // Not a key file at all.
  }
  throw new SetupError(
    `${path} exists and is not a sandbox key, so it was left as it is. Give another path.`,
  );
}

function save(path: string, text: string): void {
  try {
    writeFileSync(path, text, { mode: 0o600 });
  } catch (error) {
    throw new SetupError(
      `${path} cannot be written (${(error as NodeJS.ErrnoException).code}). Give another path.`,
    );
  }
}

export async function run(args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options: FLAGS });
  const flags = Object.fromEntries(Object.entries(values).map(([name, value]) => [`--${name}`, `${value}`]));
  const options = readAll(flags, (reader) => ({
    port: reader.read('--port', is.wholeNumber(0, 65_535)) ?? 4100,
    latencyMs: reader.read('--latency', is.wholeNumber(0, 3_600_000)),
    quota: reader.read('--quota', is.wholeNumber(1, 1_000_000)),
    quotaWindowMs: (reader.read('--quota-window', is.decimal(0.001, 86_400)) ?? 1) * 1000,
    quotaShape: reader.read('--quota-shape', is.oneOf(...QUOTA_SHAPES)),
    retryAfter: !reader.has('--no-retry-after'),
    single: reader.read('--single', is.oneOf('array', 'object')),
    none: reader.read('--none', is.oneOf('empty', '404')),
  }));
  const { 'key-file': keyPath = 'sandbox.key', 'oauth-key-file': jwkPath } = values;
  const key = keyIn(keyPath, (text) => {
    const file = readApiKey(text);
    return file.accessId === ACCESS_ID && file.key;
  });
  const oauthKey = jwkPath
    ? (keyIn(jwkPath, (text) => {
        const jwk = readOAuthKey(text);
        return jwk.kid === KEY_ID && jwk.key;
      }) ?? (await generateKey()))
    : undefined;

  const stopped = stopSignal();
  const sandbox = await startSandbox({ ...options, key, oauthKey }).catch(
    explainListening(options.port, '--port'),
  );
  save(keyPath, sandbox.keyFile);
  if (jwkPath && oauthKey) save(jwkPath, printJwk(oauthKey));
  const oauth = `Or, with OAuth:
  RSA_OAUTH_ISSUER=${sandbox.issuer} RSA_OAUTH_CLIENT_ID=${CLIENT_ID} \\
  RSA_OAUTH_KEY_FILE=${jwkPath} RSA_API_URL=${sandbox.apiUrl} AUTH=none securid-graphql serve`;
  console.log(`The sandbox is at ${sandbox.apiUrl}
All of its data is invented. To put the service in front of it:
  RSA_KEY_FILE=${keyPath} AUTH=none securid-graphql serve${jwkPath ? `\n${oauth}` : ''}`);

  await stopped;
  await sandbox.close();
}
