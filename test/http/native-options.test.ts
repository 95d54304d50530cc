import { Agent, createServer, request } from 'node:http';
import got from 'got';
import { expect, test } from 'vitest';
import { passOnlyWhatIsSet } from '../../src/http/native-options.js';
import { listenForTest } from '../support/http.js';

test('got still takes its options for Node from the method that is replaced', async () => {
  const port = await listenForTest(createServer((req, res) => res.end(req.headers['x-sent'])));
  let passed = {};
  const { body } = await got(`http://127.0.0.1:${port}`, {
    headers: { 'x-sent': 'yes' },
    hooks: { beforeRequest: [passOnlyWhatIsSet(new Agent())] },
    request(url, options) {
      passed = options;
      return request(url, options);
    },
  });
  expect([body, Object.keys(passed).sort()]).toEqual(['yes', ['agent', 'headers', 'method']]);
});
