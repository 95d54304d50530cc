import { parseArgs } from 'node:util';
import type { UserKey } from '../callers/caller.js';
import { createTransport } from '../http/transport.js';
import { readAuth } from '../settings/callers.js';
import { type Env, loadEnv } from '../settings/env.js';
import { readSettings, type Settings } from '../settings/index.js';
import { readNetwork } from '../settings/network.js';
import { readAll } from '../settings/reader.js';
import { SetupError } from '../settings/setup-error.js';
import { checkIssuer } from './check/issuer.js';
import { report, reportVerdict } from './check/report.js';
import { checkSignIn } from './check/sign-in.js';
import { checkTenant } from './check/tenant.js';
import { checkToken } from './check/token.js';
import { warningsFor } from './warnings.js';

const FLAGS = {
  shapes: { type: 'boolean' },
  token: { type: 'boolean' },
  username: { type: 'string' },
} as const;

function reportWarnings(settings: Pick<Settings, 'auth'>, env: Env): void {
  for (const warning of warningsFor(settings, env)) report('warn', 'Settings', warning);
}

/** Where calls go, and what will not work for want of a setting that is easy to miss. */
function describeSettings({ tenant, auth, helpDesk, signIn }: Settings, env: Env): string {
  const page = auth && helpDesk;
  const lines = [
    `Calls go to ${tenant.apiRoot}.`,
    !env.AUTH_ISSUER && 'No AUTH_ISSUER is set, so serve starts only with AUTH=none.',
    page && !auth.readDirectory && 'No AUTH_READ_DIRECTORY is set, so /desk has no search, status or locks.',
    page && !auth.readEvents && 'No AUTH_READ_EVENTS is set, so /desk has no sign-in events.',
    page && !signIn && 'No SIGN_IN_CLIENT_ID is set, so /desk signs no one in. A proxy has to.',
  ];
  return lines.filter(Boolean).join('\n');
}

async function checkService(env: Env, user: UserKey | undefined, allShapes: boolean): Promise<void> {
  const settings = readSettings(env, { authOptional: true });
  const { auth, network, redis } = settings;
  report('ok', 'Settings', describeSettings(settings, env));
  reportWarnings(settings, env);

  const transport = createTransport(network);
  const shapes = await checkTenant(settings, transport, user);
  if (auth) await checkIssuer(auth, transport);
  await checkSignIn(settings, transport);
  transport.close();
  if (redis) await (await import('./check/redis.js')).checkRedis(redis);
  const tables = shapes.filter(({ isNotable }) => allShapes || isNotable).map(({ table }) => table);
  if (tables.length === 0) return;
  console.log("\nThe shape of RSA's answers. It holds no personal values, so it can go into a bug report.\n");
  console.log(tables.join('\n\n'));
}

/** Needs no RSA credential, so that whoever runs the identity provider can use it. */
async function checkCaller(env: Env): Promise<void> {
  const { auth, network } = readAll(env, (reader) => ({
    auth: readAuth(reader),
    network: readNetwork(reader),
  }));
  reportWarnings({ auth }, env);
  if (!auth) return report('ok', 'Access', 'Reads anyone: under AUTH=none no token is looked at.');
  const transport = createTransport(network);
  await checkToken(auth, transport).finally(transport.close);
}

function userOf(idOrEmail: string | undefined, username: string | undefined): UserKey | undefined {
  if (username !== undefined) return { kind: 'username', value: username.trim() };
  if (idOrEmail === undefined) return undefined;
  return { kind: idOrEmail.includes('@') ? 'email' : 'id', value: idOrEmail.trim() };
}

export async function run(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  const users = positionals.length + (values.username === undefined ? 0 : 1);
  if (values.token && users > 0)
    throw new SetupError('check --token takes nothing more. It reads the token from standard input.');
  if (users > 1) throw new SetupError('check takes one user: an id, an email address or --username <name>.');
  try {
    const env = loadEnv();
    if (values.token) await checkCaller(env);
    else await checkService(env, userOf(positionals[0], values.username), values.shapes ?? false);
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    report('FAIL', 'Settings', error.message);
  }
  reportVerdict();
}
