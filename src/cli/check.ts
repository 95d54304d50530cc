import { parseArgs } from 'node:util';
import { pino } from 'pino';
import { proxyFor } from '../http/proxy.js';
import { parseJson } from '../http/text.js';
import { createTransport } from '../http/transport.js';
import { connectToRedis, type RedisOptions } from '../quota/redis/connection.js';
import { type Call, devicesCall, lookupCall, toOutgoing } from '../rsa/calls.js';
import { createClock } from '../rsa/clock.js';
import { createMint } from '../rsa/credential.js';
import { RsaFailure } from '../rsa/failure.js';
import { type CallName, observed, type Send } from '../rsa/observe.js';
import { readAuthenticators, UNREADABLE } from '../rsa/read-authenticators.js';
import { readStatus } from '../rsa/read-status.js';
import { readUser } from '../rsa/read-user.js';
import { checkKey } from '../rsa/user-key.js';
import { loadEnv } from '../settings/env.js';
import { readSettings, type Settings } from '../settings/index.js';
import { SetupError } from '../settings/setup-error.js';
import { describeShape } from './check/describe-shape.js';
import { diagnose } from './check/diagnose.js';

const MAX_SKEW_SECONDS = 60;
const NO_ONE = '00000000-0000-0000-0000-000000000000';

function report(passed: boolean, step: string, finding: string): void {
  if (!passed) process.exitCode = 1;
  console.log(
    `${passed ? 'ok  ' : 'FAIL'}  ${step.padEnd(12)}${finding.replaceAll('\n', `\n${' '.repeat(18)}`)}`,
  );
}

function reportSettings({ tenant: { credential, apiRoot }, auth }: Settings): void {
  const callers = auth ? '' : '\nNo AUTH_ISSUER is set, so serve starts only with AUTH=none.';
  report(true, 'Settings', `Calls go to ${apiRoot}.${callers}`);
  const { modulusLength, namedCurve } = credential.key.asymmetricKeyDetails ?? {};
  const key = namedCurve
    ? `an EC private key on ${namedCurve}`
    : `an RSA private key of ${modulusLength} bits`;
  report(true, 'Key', `${credential.type === 'oauth' ? 'An OAuth client' : 'An API key'}, with ${key}.`);
}

function checkClock(date = ''): [passed: boolean, finding: string] {
  const skew = Math.floor((Date.now() - Date.parse(date)) / 1000);
  if (Number.isNaN(skew)) return [true, 'Skew is not known: the answer had no Date header.'];
  if (skew === 0) return [true, "No skew: this machine's clock agrees with RSA's."];
  const finding = `Skew is ${Math.abs(skew)} s: this machine is ${skew < 0 ? 'behind' : 'ahead of'} RSA.`;
  if (Math.abs(skew) <= MAX_SKEW_SECONDS) return [true, finding];
  return [
    false,
    `${finding} RSA allows ${MAX_SKEW_SECONDS} s. Set the clock with NTP.\nUntil then the service signs by RSA's clock, but checks callers' tokens by this one.`,
  ];
}

/** Each step is one plain request, with no retry or cache to hide what happens. Stops at the first that fails. */
async function tryTenant(
  settings: Settings,
  send: Send,
  user: string | undefined,
  shapes: string[],
): Promise<void> {
  const { apiRoot, credential } = settings.tenant;
  const deadline = (): number => performance.now() + settings.timeoutMs;
  let step: [title: string, call: CallName] = ['Connection', 'devices'];
  const pass = (finding: string): void => report(true, step[0], finding);

  try {
    const url = new URL(apiRoot);
    const proxy = proxyFor(url, settings.network);
    const { headers } = await send('devices', { url: apiRoot, deadline: deadline() });
    const tls =
      url.protocol === 'https:' ? 'Its TLS certificate is trusted.' : 'No TLS, as it is on loopback.';
    pass(`Reached ${url.host}${proxy ? ` through the proxy at ${proxy.host}` : ''}. ${tls}`);
    const [onTime, skew] = checkClock(headers.date);
    report(onTime, 'Clock', skew);
    const clock = createClock();
    clock.correct(headers.date);

    step = ['Token', 'token'];
    const { token, lifeMs } = await createMint(credential, clock, send, settings.timeoutMs)();
    const source = credential.type === 'oauth' ? `Issued for "${credential.scope}"` : 'Signed';
    pass(`${source}, and good for ${Math.round(lifeMs / 60_000)} minutes.`);

    const ask = async (call: Call): Promise<unknown> => {
      const answer = await send(call.name, toOutgoing(call, token, deadline()));
      shapes.push(describeShape(call.name, answer));
      if (answer.status !== 200) throw readStatus(answer, call.subject);
      return parseJson(answer.text);
    };

    let id = user ?? NO_ONE;
    if (id.includes('@')) {
      step = ['Lookup', 'lookup'];
      checkKey('email', id);
      id = readUser(await ask(lookupCall(apiRoot, 'email', id))).id;
      pass('Found the user.');
    }

    step = ['Devices', 'devices'];
    checkKey('id', id);
    const list = readAuthenticators(await ask(devicesCall(apiRoot, id, true)), id);
    const unreadable = list
      .flatMap((entry) => Object.entries(entry))
      .find(([, value]) => value === UNREADABLE);
    if (unreadable)
      report(false, 'Devices', `A ${unreadable[0]} cannot be read. Please report the shape below.`);
    else pass(`Read ${list.length} authenticator${list.length === 1 ? '' : 's'}.`);
  } catch (error) {
    if (!(error instanceof RsaFailure)) throw error;
    const { missing = 'unknown' } = error.details;
    const notFound = step[1] === 'devices' && missing !== 'unknown';
    if (notFound && !user)
      pass('RSA accepts the token. To read a user too, run: securid-graphql check <email>');
    else if (notFound && user?.includes('@') && missing !== 'user')
      pass('The user has no authenticators, which RSA says with 404.');
    else report(false, step[0], diagnose(error, settings, step[1]));
  }
}

async function tryRedis(options: RedisOptions): Promise<void> {
  const connection = await connectToRedis(options, pino({ level: 'silent' }));
  const fault = connection.fault();
  connection.close();
  const { host } = new URL(options.url);
  report(
    !fault,
    'Redis',
    fault ? `${host} cannot be used: ${fault}.` : `Reached ${host}, with every permission needed.`,
  );
}

export async function run(args: string[]): Promise<void> {
  const { positionals } = parseArgs({ args, allowPositionals: true });
  if (positionals.length > 1) throw new SetupError('check takes one user: an id or an email address.');
  let settings: Settings;
  try {
    settings = readSettings(loadEnv(), { authOptional: true });
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    return report(false, 'Settings', error.message);
  }
  reportSettings(settings);

  const transport = createTransport(settings.network);
  const shapes: string[] = [];
  await tryTenant(
    settings,
    observed(transport, () => {}),
    positionals[0]?.trim(),
    shapes,
  ).finally(transport.close);
  if (settings.redis) await tryRedis(settings.redis);
  if (shapes.length === 0) return;
  console.log("\nThe shape of RSA's answers. It holds no personal values, so it can go into a bug report.\n");
  console.log(shapes.join('\n\n'));
}
