import { expect, test } from 'vitest';
import { createClock } from '../../src/rsa/clock.js';
import { startCommand } from '../support/command.js';
import { ask, codes } from '../support/http.js';
import { startIssuer } from '../support/issuer.js';
import { oauthSettings, startTestSandbox } from '../support/rsa.js';

const QUERY = '{ users(ids: ["markup", "no-devices"]) { authenticators { id } } }';
const nodeArgs = ['--import', new URL('../support/wrong-clock.js', import.meta.url).href];
const CREDENTIALS = { 'an API key': ({ keyFile }) => ({ RSA_KEY: keyFile }), OAuth: oauthSettings };

test.each([
  ['an API key', 300],
  ['an API key', -7200],
  ['OAuth', 300],
  ['OAuth', -7200],
])('with %s and a clock %i s ahead, the first query is answered, with a warning', async (kind, seconds) => {
  const issuer = await startIssuer();
  const credential = CREDENTIALS[kind](await startTestSandbox());
  const env = { ...credential, ...issuer.settings, CLOCK_AHEAD_MS: String(seconds * 1000) };
  const { url, printed } = await startCommand('serve', { env, nodeArgs });
  const tokenFor = (life) => issuer.as({ exp: Math.floor(Date.now() / 1000) + seconds + life });

  expect(codes(await ask(url, QUERY, await tokenFor(120)))).toEqual([]);
  const warning = JSON.parse(await printed(/\{.*clock differs.*\}/));
  expect(warning.secondsAhead).toBeCloseTo(seconds, -1);
  // Callers' tokens still go by this machine's clock.
  expect(codes(await ask(url, QUERY, await tokenFor(-120)))).toEqual(['UNAUTHENTICATED', 'UNAUTHENTICATED']);
});

test('the clock follows RSA back once the machine is set right, and ignores what is no date', () => {
  const clock = createClock();
  const dateIn = (ms) => new Date(Date.now() + ms).toUTCString();
  const dates = [undefined, 'junk', dateIn(0), dateIn(300_000), dateIn(300_000), dateIn(0)];
  expect(dates.map((date) => clock.correct(date))).toEqual([false, false, false, true, false, true]);
});
