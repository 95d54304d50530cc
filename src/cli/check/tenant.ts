import type { UserKey } from '../../callers/caller.js';
import { parseJson } from '../../http/json.js';
import { proxyFor } from '../../http/proxy.js';
import type { Transport } from '../../http/transport.js';
import { type Call, makeCall, toOutgoing } from '../../rsa/call.js';
import { createClock } from '../../rsa/clock.js';
import { type Credential, createMint } from '../../rsa/credential.js';
import { RsaFailure } from '../../rsa/failure.js';
import { observed, type Send } from '../../rsa/observe.js';
import { readError } from '../../rsa/read-error.js';
import { checkKey } from '../../rsa/user-key.js';
import type { Settings } from '../../settings/index.js';
import { checkCalls } from './calls.js';
import { compareClocks } from './clock.js';
import { describeShape, type ShapeReport } from './describe-shape.js';
import { diagnose } from './diagnose.js';
import { report } from './report.js';
import type { Ask } from './try-call.js';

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

/** Each step is one plain request, with no retry or cache to hide what happens. Gives the shapes of RSA's answers. */
export async function checkTenant(
  settings: Settings,
  transport: Transport,
  user?: UserKey,
): Promise<ShapeReport[]> {
  const send = observed(transport, () => {});
  const shapes: ShapeReport[] = [];
  let step = 'User';
  reportKey(settings.tenant.credential);
  try {
    if (user) checkKey(user.kind, user.value);
    step = 'Connection';
    const date = await connect(settings, send);
    step = 'Token';
    const token = await getToken(settings, send, date);
    async function sendOnce(call: Call): Promise<unknown> {
      const answer = await send(call.name, toOutgoing(call, token, performance.now() + settings.timeoutMs));
      shapes.push(describeShape(call.name, answer, settings.readsDirectory));
      if (answer.status !== 200) throw readError(answer, call.subject);
      return parseJson(answer.text);
    }
    const ask: Ask = (call) =>
      makeCall(call, sendOnce).catch((error: RsaFailure) => {
        const shape = shapes.at(-1);
        if (shape && error.details?.status === 200) shape.isNotable = true;
        throw error;
      });
    await checkCalls(ask, settings, user);
  } catch (error) {
    if (!(error instanceof RsaFailure)) throw error;
    report('FAIL', step, diagnose(error, settings, step === 'Token' ? 'token' : 'devices'));
  }
  return shapes;
}
