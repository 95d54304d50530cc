import { createQuota } from '../../dist/sandbox/quota.js';

/** Calls a second, of which the neighbour leaves 2. */
export const QUOTA_BESIDE_NEIGHBOUR = 40;
const waitForNeighbour = createQuota(2);
let hasStrayed = false;

const JSON_TYPE = { 'content-type': 'application/json' };

const problem = (status, headers) => (response) =>
  response.writeHead(status, { ...JSON_TYPE, ...headers }).end(`{"code":"${status}"}`);

/** Ways to answer a call badly. */
export const FAULTS = {
  500: problem(500),
  503: problem(503),
  429: problem(429, { 'retry-after': '1' }),
  ...Object.fromEntries(
    [1, 2, 3, 4, 5, 10, 50].map((seconds) => [
      `429 for ${seconds} s`,
      problem(429, { 'retry-after': seconds }),
    ]),
  ),
  outage: problem(503),
  reset: (response) => response.socket?.resetAndDestroy(),
  // The half that arrives is valid JSON, and would read as a user with no authenticators.
  'half body': (response) =>
    response.writeHead(200, { ...JSON_TYPE, 'content-length': 4 }).write('[]', () => response.destroy()),
  'half JSON': (response) => response.writeHead(200, JSON_TYPE).end('[{"id":"a","name":"iPho'),
  'login page': (response) =>
    response.writeHead(200, { 'content-type': 'text/html' }).end('<!doctype html><title>Sign in</title>'),
  hang: () => {},
  403: problem(403),
  'gateway 404': (response) => response.writeHead(404, JSON_TYPE).end('{"message":"No route matches"}'),
  'empty 404': (response) => response.writeHead(404).end(),
};

/** One call in so many gets each fault. Primes, so that they do not fall into step. */
const PERIODS = [
  ['429', 20_011],
  ['hang', 10_007],
  ['login page', 223],
  ['half JSON', 211],
  ['half body', 199],
  ['reset', 197],
  ['500', 103],
  ['503', 101],
];

const isForList = ({ method }) => method === 'GET';
const isForToken = ({ url }) => url.endsWith('/token');
/** One in twenty of the page's people, who are named `person0`, `person1` and so on. */
const isForBrokenUser = ({ url }) => Number(/\/users\/person(\d+)\//.exec(url)?.[1]) % 20 === 7;

function once(fault) {
  if (hasStrayed) return undefined;
  hasStrayed = true;
  return fault;
}

/** Each names the fault, if any, for the call with this number at this many seconds from the start. */
export const PLANS = {
  outage: () => 'outage',
  hang: () => 'hang',
  neighbour: () => waitForNeighbour() > 0 && '429',
  /** Another program empties the last window of 5 s in each minute. */
  recurringNeighbour: (_call, seconds) => seconds % 60 >= 55 && `429 for ${Math.ceil(60 - (seconds % 60))} s`,
  strayPause10: () => once('429 for 10 s'),
  strayPause50: () => once('429 for 50 s'),
  version2Fails: (_call, _seconds, { url }) => url.includes('/v2/') && '500',
  someUsersFail: (_call, _seconds, request) => isForBrokenUser(request) && '500',
  someUsersHang: (_call, _seconds, request) => isForBrokenUser(request) && 'hang',
  gateway404: (_call, _seconds, request) => isForList(request) && 'gateway 404',
  empty404: (_call, _seconds, request) => isForList(request) && 'empty 404',
  refuseTokens: (_call, _seconds, request) => !isForToken(request) && '403',
  limitTokens: (_call, _seconds, request) => isForToken(request) && '429',
  mixed(call, seconds) {
    if (seconds % 60 >= 40 && seconds % 60 < 42) return 'outage';
    return PERIODS.find(([, period]) => call % period === 0)?.[0];
  },
};
