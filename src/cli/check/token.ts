import { buffer } from 'node:stream/consumers';
import { createLocalJWKSet, decodeJwt } from 'jose';
import type { AuthOptions } from '../../callers/identify.js';
import type { Claims } from '../../callers/rules.js';
import { createVerifier, describeTokenError, readBearerToken } from '../../callers/verify.js';
import { decodeText } from '../../http/encoding.js';
import type { Transport } from '../../http/transport.js';
import { MAX_HEADER_BYTES } from '../../server/listen.js';
import { reportAccess } from './access.js';
import { checkIssuer } from './issuer.js';
import { quote, report } from './report.js';

async function readToken(): Promise<string | undefined> {
  if (process.stdin.isTTY) console.error('Paste the token, then press Enter and Ctrl+D.');
  const text = decodeText(await buffer(process.stdin)).trim();
  // jq prints a string in quotes unless it is given -r.
  return readBearerToken(text.replace(/^"(.*)"$/, '$1'));
}

function decode(token: string): Claims | undefined {
  try {
    return decodeJwt(token);
  } catch {
    return undefined;
  }
}

function describeTime(seconds: unknown): string {
  const date = new Date(typeof seconds === 'number' ? seconds * 1000 : Number.NaN);
  return Number.isNaN(date.getTime()) ? 'not a time' : date.toISOString();
}

/** What a token says of itself, beside what the settings ask for. */
function describeClaims(claims: Claims, { issuer, audiences, audienceClaim }: AuthOptions): string {
  const shown = (name: string): string => (Object.hasOwn(claims, name) ? quote(claims[name]) : 'missing');
  const times = ['nbf', 'exp'].filter((name) => name in claims);
  return [
    `Its iss is ${shown('iss')}. AUTH_ISSUER is ${quote(issuer)}.`,
    `Its ${audienceClaim} is ${shown(audienceClaim)}. AUTH_AUDIENCE is ${quote(audiences[0])}.`,
    ...times.map((name) => `Its ${name} is ${describeTime(claims[name])}.`),
  ].join('\n');
}

/** Says whether the token on standard input is let in, and why. Prints some of its claims, and never the token. */
export async function checkToken(auth: AuthOptions, transport: Transport): Promise<void> {
  const fail = (finding: string): void => report('FAIL', 'Token', finding);
  const token = await readToken();
  if (!token) return fail('Standard input must hold one token, on one line, with or without "Bearer ".');
  if (token.length >= MAX_HEADER_BYTES)
    return fail('The token is over the 64 kB that headers may take. Have the provider send fewer groups.');
  const unverified = decode(token);
  if (!unverified)
    return fail(
      'The token is not a signed JWT. Opaque and encrypted tokens are not read: see docs/sign-in.md.',
    );

  const keys = await checkIssuer(auth, transport);
  if (!keys) return fail(`The token cannot be verified without keys.\n${describeClaims(unverified, auth)}`);
  let claims: Claims;
  try {
    claims = await createVerifier(auth, createLocalJWKSet(keys))(token);
  } catch (error) {
    return fail(`${describeTokenError(error)}\n${describeClaims(unverified, auth)}`);
  }
  report('ok', 'Token', `Signed by the issuer for this service, and good until ${describeTime(claims.exp)}.`);
  reportAccess(claims, auth);
}
