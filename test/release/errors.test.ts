import { expect, test } from 'vitest';
import { startCommand } from '../support/command.js';
import { startIssuer } from '../support/issuer.js';
import { startTestSandbox } from '../support/rsa.js';
import { ofAllReleases, typesOf } from './released.js';

/** No input causes an unexpected error, so this plants one where the service trims an email address. */
const BUG = `const { trim } = String.prototype;
String.prototype.trim = function () {
  if (String(this) === 'bug@example.com') throw new TypeError('a bug');
  return trim.call(this);
};`;

// A fault that may pause the whole service comes last in its group.
test.each(ofAllReleases('errors.json'))(
  '$name keep their codes',
  async ({ settings, issuerIsDown, requests }) => {
    const [sandbox, issuer] = await Promise.all([startTestSandbox(), startIssuer()]);
    if (issuerIsDown) issuer.fault = (res) => res.writeHead(503).end();
    const { url } = await startCommand('serve', {
      env: { RSA_KEY: sandbox.keyFile, ...issuer.settings, ...settings },
      nodeArgs: ['--import', `data:text/javascript,${encodeURIComponent(BUG)}`],
    });
    for (const { body, claims, status, code, retryable, extensions } of requests) {
      const { headers } = claims === null ? {} : await issuer.as(claims);
      const response = await fetch(url, {
        method: 'POST',
        headers: { 'content-type': 'application/json', accept: 'application/json', ...headers },
        body: JSON.stringify(body),
      });
      const got = (await response.json()).errors?.[0].extensions ?? {};
      expect
        .soft({ status: response.status, code: got.code, retryable: got.retryable, extensions: typesOf(got) })
        .toMatchObject({ status, code, retryable, extensions });
    }
  },
);
