import { expect, test } from 'vitest';
import { startCommand } from '../support/command.js';
import { ask } from '../support/http.js';
import { startRecordedRsa } from './cached-user.js';
import { released } from './released.js';

// During a rollout, a caller gets old and new replicas in turn. The part with Redis is in test/system.
test("from RSA and from its cache, the service gives the release's answer", async () => {
  const { query, data } = released('cached-user.json');
  const rsa = await startRecordedRsa();
  const { url } = await startCommand('serve', {
    env: { RSA_KEY: rsa.keyFile, AUTH: 'none', CACHE_TTL_SECONDS: '600' },
  });
  expect((await ask(url, query)).data).toEqual(data);
  rsa.calls.length = 0;
  expect((await ask(url, query)).data).toEqual(data);
  expect(rsa.calls).toEqual([]);
});
