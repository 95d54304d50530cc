import { expect, test } from 'vitest';
import { postQuery } from '../support/http.js';
import { reply, startTestSandbox } from '../support/rsa.js';
import { ONE_USER, serve, serveScripted } from '../support/service.js';

test.each([
  ['bad-request', { code: 'BAD_USER_INPUT', retryable: false, upstreamStatus: 400 }],
  ['..', { code: 'BAD_USER_INPUT', retryable: false }],
  ['not-found', { code: 'NOT_FOUND', reason: 'NO_SUCH_USER', retryable: false, upstreamStatus: 404 }],
  [
    'rate-limited',
    { code: 'RATE_LIMITED', retryable: true, upstreamStatus: 429, retryAfterSeconds: expect.any(Number) },
  ],
  ['forbidden', { code: 'UPSTREAM_FORBIDDEN', retryable: false, upstreamStatus: 403 }],
  ['server-error', { code: 'UPSTREAM_ERROR', retryable: true, upstreamStatus: 500 }],
  ['unavailable', { code: 'UPSTREAM_UNAVAILABLE', retryable: true, upstreamStatus: 503 }],
  ['timeout', { code: 'UPSTREAM_TIMEOUT', retryable: true }],
  ['bad-response', { code: 'UPSTREAM_BAD_RESPONSE', retryable: false, upstreamStatus: 200 }],
])('the user %s fails its own field under HTTP 200', async (id, extensions) => {
  const { keyFile } = await startTestSandbox();
  const { url } = await serve({ RSA_KEY: keyFile, RSA_TIMEOUT_MS: id === 'timeout' ? '200' : '5000' });
  const headers = { accept: 'application/graphql-response+json' };
  const response = await postQuery(url, ONE_USER, { variables: { id }, headers });

  expect([response.status, response.headers.get('retry-after')]).toEqual([200, null]);
  expect(await response.json()).toEqual({
    data: { user: { authenticators: null } },
    errors: [
      {
        message: expect.any(String),
        locations: [{ line: 1, column: 36 }],
        path: ['user', 'authenticators'],
        extensions: { ...extensions, requestId: response.headers.get('x-request-id') },
      },
    ],
  });
});

test.each([
  [401, 'UPSTREAM_FORBIDDEN'],
  [502, 'UPSTREAM_UNAVAILABLE'],
  [204, 'UPSTREAM_BAD_RESPONSE'],
  [206, 'UPSTREAM_BAD_RESPONSE'],
  [304, 'UPSTREAM_BAD_RESPONSE'],
  [415, 'UPSTREAM_BAD_RESPONSE'],
])("RSA's %i is %s, and neither its URL nor its body reaches the caller", async (status, code) => {
  const { user } = await serveScripted(() => reply(status, { description: 'inside words' }));
  const result = await user('ana');
  expect(result.errors[0].extensions).toMatchObject({ code, upstreamStatus: status });
  expect(JSON.stringify(result)).not.toMatch(/inside words|127\.0\.0\.1|AdminInterface/);
});

test('NOT_FOUND says that it may mean either of two things', async () => {
  const { user } = await serveScripted(() => reply(404));
  expect((await user('ana')).errors[0].message).toMatch(/no such user, or a user with no authenticators/);
});
