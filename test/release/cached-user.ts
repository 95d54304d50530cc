import { reply, startScriptedRsa } from '../support/rsa.js';
import { released } from './released.js';

const { lookup, devices } = released('cached-user.json');

/** RSA as it answered when each release wrote its `redis.json`. It refuses the user `busy` for the quota. */
export const startRecordedRsa = () =>
  startScriptedRsa((call) => {
    if (call.lookup) return reply(200, lookup);
    if (call.id === 'busy') return reply(429, {}, { 'retry-after': '60' });
    const withBrowsers = !call.url.includes('includeBrowsers=false');
    return reply(200, call.id === lookup.id ? devices.slice(0, withBrowsers ? undefined : 1) : []);
  });
