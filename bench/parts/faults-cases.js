import { signIn } from '../harness/callers.js';

/** `plan` is one of the sandbox's, and `injects` is the fault that at least one call has to get. */
const rsa = (plan, injects) => ({
  injects,
  begin: ({ sandbox }) => sandbox.ask('setPlan', plan),
  end: ({ sandbox }) => sandbox.ask('setPlan', null),
});

/**
 * Each fault `lasts` so many seconds of a 300 s run, and the next waits for `rest` seconds and for recovery.
 * `codes` are the errors that fit it. The two faults of RSA's tokens are far apart, because the service renews
 * a refused token at most every 20 s, and the second has the longest rest, because it may pause for 30 s.
 */
export const cases = [
  {
    name: 'RSA: 403 for every token',
    lasts: 15,
    rest: 10,
    codes: ['UPSTREAM_FORBIDDEN'],
    ...rsa('refuseTokens', '403'),
  },
  { name: 'RSA: 503', lasts: 12, rest: 6, codes: ['UPSTREAM_UNAVAILABLE'], ...rsa('outage', 'outage') },
  {
    name: 'RSA: calls hang',
    lasts: 15,
    rest: 13,
    codes: ['UPSTREAM_TIMEOUT', 'UPSTREAM_UNAVAILABLE'],
    ...rsa('hang', 'hang'),
  },
  {
    name: "RSA: a gateway's JSON 404",
    lasts: 8,
    rest: 4,
    codes: ['NOT_FOUND'],
    ...rsa('gateway404', 'gateway 404'),
  },
  { name: 'RSA: an empty 404', lasts: 8, rest: 4, codes: ['NOT_FOUND'], ...rsa('empty404', 'empty 404') },
  {
    name: 'RSA: tokens revoked, 429 for new ones',
    lasts: 20,
    rest: 30,
    codes: ['UPSTREAM_FORBIDDEN', 'RATE_LIMITED'],
    ...rsa('limitTokens', '429'),
    async begin({ sandbox }) {
      await sandbox.ask('setPlan', 'limitTokens');
      await sandbox.ask('revokeTokens');
    },
  },
  {
    name: 'Redis: frozen',
    lasts: 10,
    rest: 8,
    codes: [],
    begin: ({ redis }) => redis.ask('signal', 'SIGSTOP'),
    end: ({ redis }) => redis.ask('signal', 'SIGCONT'),
  },
  {
    name: 'Redis: killed and restarted',
    lasts: 10,
    rest: 8,
    codes: [],
    begin: ({ redis }) => redis.ask('kill'),
    end: ({ redis }) => redis.ask('restart'),
  },
  {
    // Nothing ends this one: the open connection stays on a replica until the service leaves it.
    name: 'Redis: failover',
    lasts: 0,
    rest: 15,
    codes: [],
    begin: ({ redis }) => redis.ask('failOver'),
  },
  {
    // Longer than the minute between two refreshes of the keys. The last good keys serve, so no error fits.
    name: 'Issuer: down',
    lasts: 75,
    rest: 0,
    codes: [],
    begin: ({ issuer }) => issuer.ask('setDown', true),
    end: ({ issuer }) => issuer.ask('setDown', false),
  },
  {
    name: 'Issuer: back with a rotated key',
    lasts: 0,
    rest: 20,
    codes: ['AUTH_UNAVAILABLE'],
    async begin({ issuer, load }) {
      await issuer.ask('rotate');
      load.callers = await signIn(issuer, load.callers.length);
    },
  },
];
