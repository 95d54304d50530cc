import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { proxyFor } from '../../src/http/proxy.js';
import { startCommand } from '../support/command.js';
import { tempDir } from '../support/files.js';
import { ask, codes } from '../support/http.js';
import { startIssuer } from '../support/issuer.js';
import { oauthSettings } from '../support/rsa.js';
import { serve } from '../support/service.js';
import { caFile, createTlsServer, startProxy, startTlsSandbox } from '../support/tls.js';

const QUERY = '{ userByEmail(email: "john.doe@example.com") { authenticators { id } } }';

test.each([
  ['', true],
  ['*', false],
  ['example.com', false],
  ['.example.com', false],
  ['*.example.com', false],
  ['localhost, RSA.Example.com', false],
  ['rsa.example.com:443', false],
  ['rsa.example.com:8443', true],
  ['ample.com', true],
])('with NO_PROXY=%j, going through the proxy is %s', (noProxy, proxied) => {
  const proxy = new URL('http://localhost:3128');
  expect(proxyFor(new URL('https://rsa.example.com'), { proxy, noProxy }) === proxy).toBe(proxied);
});

test.each([
  ['through HTTPS_PROXY', '', true],
  ['directly under NO_PROXY', '127.0.0.1', false],
])(
  'RSA, its token endpoint and the identity provider are reached over TLS %s',
  async (_, noProxy, proxied) => {
    const [sandbox, proxy] = await Promise.all([startTlsSandbox(), startProxy()]);
    const issuer = await startIssuer(createTlsServer(), 'https');
    const { url } = await startCommand('serve', {
      env: {
        ...oauthSettings(sandbox),
        ...issuer.settings,
        HTTPS_PROXY: proxy.url.replace('//', '//me:p%40ss@'),
        NO_PROXY: noProxy,
        NODE_EXTRA_CA_CERTS: caFile(),
      },
    });
    expect((await ask(url, QUERY, await issuer.as())).data.userByEmail.authenticators).toHaveLength(3);
    // One tunnel to each host, since connections are kept alive.
    const authorization = `Basic ${btoa('me:p@ss')}`;
    const tunnels = [new URL(issuer.url).host, sandbox.host].map((to) => ({ to, authorization }));
    expect(proxy.tunnels).toEqual(proxied ? tunnels : []);
  },
);

test.each(['http', 'https'])(
  'an %s proxy and the extra certificates may be named in .env',
  async (protocol) => {
    const [sandbox, proxy] = await Promise.all([startTlsSandbox(), startProxy({ protocol })]);
    const cwd = tempDir();
    writeFileSync(join(cwd, '.env'), `https_proxy=${proxy.url}\nNODE_EXTRA_CA_CERTS=${caFile()}\n`);
    const { url } = await startCommand('serve', { cwd, env: { RSA_KEY: sandbox.keyFile, AUTH: 'none' } });
    expect((await ask(url, QUERY)).errors).toBeUndefined();
    expect(proxy.tunnels).toHaveLength(1);
  },
);

test.each([false, true])('a certificate that nothing vouches for is refused (proxy: %s)', async (proxied) => {
  const [sandbox, proxy] = await Promise.all([startTlsSandbox(), startProxy()]);
  const service = await serve({ RSA_KEY: sandbox.keyFile, HTTPS_PROXY: proxied ? proxy.url : '' });
  expect(codes(await service.query(QUERY))).toEqual(['UPSTREAM_UNAVAILABLE']);
  expect(service.logs[0].hint).toBe('DEPTH_ZERO_SELF_SIGNED_CERT');
});

test.each([403, 404, 407])("a proxy's own %i is not taken for RSA's", async (refuseWith) => {
  const [sandbox, proxy] = await Promise.all([startTlsSandbox(), startProxy({ refuseWith })]);
  const service = await serve({ RSA_KEY: sandbox.keyFile, HTTPS_PROXY: proxy.url });
  expect(codes(await service.query(QUERY))).toEqual(['UPSTREAM_UNAVAILABLE']);
  expect(service.logs[0].hint).toBe(`the proxy answered ${refuseWith}`);
});

test.each([false, true])(
  'NODE_TLS_REJECT_UNAUTHORIZED does not give the token away (proxy: %s)',
  async (proxied) => {
    const [sandbox, proxy] = await Promise.all([startTlsSandbox(), startProxy()]);
    const env = { RSA_KEY: sandbox.keyFile, AUTH: 'none', HTTPS_PROXY: proxied ? proxy.url : '' };
    const { url } = await startCommand('serve', { env: { ...env, NODE_TLS_REJECT_UNAUTHORIZED: '0' } });
    expect(codes(await ask(url, QUERY))).toEqual(['UPSTREAM_UNAVAILABLE']);
  },
);
