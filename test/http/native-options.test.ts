import { Agent, createServer } from 'node:http';
import got from 'got';
import { expect, test } from 'vitest';
import { passOnlyWhatIsSet } from '../../src/http/native-options.js';
import { listenForTest } from '../support/http.js';

test('got still takes its options for Node from the method that is replaced', async () => {
  const port = await listenForTest(createServer((req, res) => res.end(req.headers['x-sent'])));
  const url = new URL(`http://127.0.0.1:${port}/path?query`);
  const { hooks, request } = passOnlyWhatIsSet(url, new Agent());
  let passed = {};
  const { body } = await got(url, {
    headers: { 'x-sent': 'yes' },
    hooks,
    request(target, options) {
      passed = options;
      return request(target, options);
    },
  });
  expect([body, passed.path]).toEqual(['yes', '/path?query']);
  expect(Object.keys(passed).sort()).toEqual(['agent', 'headers', 'host', 'method', 'path', 'port']);
});
