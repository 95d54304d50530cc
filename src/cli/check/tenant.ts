import type { UserKey } from '../../callers/caller.js';
import { proxyFor } from '../../http/proxy.js';
import { parseJson } from '../../http/text.js';
import type { Transport } from '../../http/transport.js';
import { type Call, devicesCall, hardwareTokensCall, lookupCall, toOutgoing } from '../../rsa/calls.js';
import { createClock } from '../../rsa/clock.js';
import { type Credential, createMint } from '../../rsa/credential.js';
import { RsaFailure } from '../../rsa/failure.js';
import { type CallName, observed, type Send } from '../../rsa/observe.js';
import { readAuthenticators } from '../../rsa/read-authenticators.js';
import { readStatus } from '../../rsa/read-status.js';
import { readUser } from '../../rsa/read-user.js';
import { UNREADABLE } from '../../rsa/read-values.js';
import { checkKey } from '../../rsa/user-key.js';
import type { Settings } from '../../settings/index.js';
import { compareClocks } from './clock.js';
import { describeShape } from './describe-shape.js';
import { diagnose } from './diagnose.js';
import { checkHardwareTokens } from './hardware-tokens.js';
import { countOf, report } from './report.js';

const NO_ONE = '00000000-0000-0000-0000-000000000000';

function reportKey({ type, key }: Credential): void {
  const { modulusLength, namedCurve } = key.asymmetricKeyDetails ?? {};
  const kind = namedCurve
    ? `an EC private key on ${namedCurve}`
    : `an RSA private key of ${modulusLength} bits`;
  report('ok', 'Key', `${type === 'oauth' ? 'An OAuth client' : 'An API key'}, with ${kind}.`);
}

/** Gives the time by RSA's clock. */
async function connect({ tenant, network, timeoutMs }: Settings, send: Send): Promise<string | undefined> {
  const url = new URL(tenant.apiRoot);
  const proxy = proxyFor(url, network);
  const { headers } = await send('devices', { url: tenant.apiRoot, deadline: performance.now() + timeoutMs });
  const tls = url.protocol === 'https:' ? 'Its TLS certificate is trusted.' : 'No TLS, as it is on loopback.';
  report(
    'ok',
    'Connection',
    `Reached ${url.host}${proxy ? ` through the proxy at ${proxy.host}` : ''}. ${tls}`,
  );
  const [outcome, skew] = compareClocks(headers.date);
  report(outcome, 'Clock', skew);
  return headers.date;
}

async function getToken(
  { tenant, timeoutMs }: Settings,
  send: Send,
  date: string | undefined,
): Promise<string> {
  const { credential } = tenant;
  const clock = createClock();
  clock.correct(date);
  const { token, lifeMs } = await createMint(() => credential, clock, send, timeoutMs)();
  const source = credential.type === 'oauth' ? `Issued for "${credential.scope}"` : 'Signed';
  report('ok', 'Token', `${source}, and good for ${Math.round(lifeMs / 60_000)} minutes.`);
  return token;
}

async function checkDevices(answer: Promise<unknown>, id: string, user: UserKey | undefined): Promise<void> {
  try {
    const list = readAuthenticators(await answer, id);
    const [unreadable] = list.flatMap(Object.entries).find(([, value]) => value === UNREADABLE) ?? [];
    if (unreadable)
      report('FAIL', 'Devices', `A ${unreadable} cannot be read. Please report the shape below.`);
    else report('ok', 'Devices', `Read ${countOf(list.length, 'authenticator')}.`);
  } catch (error) {
    const missing = (error instanceof RsaFailure && error.details.missing) || 'unknown';
    if (missing === 'unknown') throw error;
    if (!user)
      return report(
        'ok',
        'Devices',
        'RSA accepts the token. To read a user too, run: securid-graphql check <email>',
      );
    if (user.kind === 'id' || missing === 'user') throw error;
    report('ok', 'Devices', 'The user has no authenticators, which RSA says with 404.');
  }
}

/**
 * Each step is one plain request, with no retry or cache to hide what happens. Stops at the first that fails.
 * Gives the shapes of RSA's answers.
 */
export async function checkTenant(
  settings: Settings,
  transport: Transport,
  user?: UserKey,
): Promise<string[]> {
  const { apiRoot, credential } = settings.tenant;
  const send = observed(transport, () => {});
  const shapes: string[] = [];
  let step: [title: string, call: CallName] = ['Connection', 'devices'];
  reportKey(credential);
  try {
    const date = await connect(settings, send);
    step = ['Token', 'token'];
    const token = await getToken(settings, send, date);
    const ask = async (call: Call): Promise<unknown> => {
      const answer = await send(call.name, toOutgoing(call, token, performance.now() + settings.timeoutMs));
      shapes.push(describeShape(call.name, answer));
      if (answer.status !== 200) throw readStatus(answer, call.subject);
      return parseJson(answer.text);
    };

    let id = user?.value ?? NO_ONE;
    if (user && user.kind !== 'id') {
      step = ['Lookup', 'lookup'];
      checkKey(user.kind, user.value);
      id = readUser(await ask(lookupCall(apiRoot, user.kind, user.value))).id;
      report('ok', 'Lookup', 'Found the user.');
    }

    step = ['Devices', 'devices'];
    checkKey('id', id);
    await checkDevices(ask(devicesCall(apiRoot, id, true)), id, user);
    await checkHardwareTokens(ask(hardwareTokensCall(apiRoot, id)), settings, user);
  } catch (error) {
    if (!(error instanceof RsaFailure)) throw error;
    report('FAIL', step[0], diagnose(error, settings, step[1]));
  }
  return shapes;
}
