import { createServer } from 'node:https';
import { dirname } from 'node:path';
import { generate } from 'selfsigned';
import { expect, test } from 'vitest';
import { printKeyFile } from '../../src/sandbox/keys.js';
import { createTenant } from '../../src/sandbox/tenant.js';
import { runCommand } from '../support/command.js';
import { tempFile } from '../support/files.js';
import { listenForTest } from '../support/http.js';
import { startIssuer } from '../support/issuer.js';
import { key } from '../support/rsa.js';

const IS_CA = { name: 'basicConstraints', cA: true };
const FOR_LOOPBACK = { name: 'subjectAltName', altNames: [{ type: 7, ip: '127.0.0.1' }] };

const issue = (name, extension, by) =>
  generate([{ name: 'commonName', value: name }], {
    keyType: 'ec',
    algorithm: 'sha256',
    extensions: [extension],
    ca: by && { key: by.private, cert: by.cert },
  });

const root = await issue('Root CA', IS_CA);
const issuing = await issue('Issuing CA', IS_CA, root);
const leaf = await issue('loopback', FOR_LOOPBACK, issuing);
const pem = (certificates) => certificates.map(({ cert }) => cert).join('\n');

/** Runs `check` against an RSA and an issuer that both send this chain, and gives its output by step. */
async function check(chain, { env, cwd }) {
  const newServer = () => createServer({ key: leaf.private, cert: pem(chain) });
  const rsa = newServer();
  const origin = `https://127.0.0.1:${await listenForTest(rsa)}`;
  rsa.on('request', createTenant(origin, key));
  const { settings } = await startIssuer(newServer(), 'https');
  const RSA_KEY = printKeyFile(key, `${origin}/AdminInterface/restapi`);
  const { output } = await runCommand(['check'], { env: { RSA_KEY, ...settings, ...env }, cwd });
  return output.split(/^(?=\S)/m).filter((step) => step.startsWith('FAIL'));
}

const inEnvironment = (trusted) => ({ env: { NODE_EXTRA_CA_CERTS: tempFile(pem(trusted)) } });
const inDotenv = (trusted) => ({
  cwd: dirname(tempFile(`NODE_EXTRA_CA_CERTS=${tempFile(pem(trusted))}`, '.env')),
});
const saying = (advice) =>
  ['Connection', 'Issuer'].map((step) => expect.stringMatching(`${step}[^]*${advice}`));

test.each([
  ['its own certificate', [leaf], inEnvironment],
  ['the issuing CA too', [leaf, issuing], inDotenv],
  ['the whole chain', [leaf, issuing, root], inEnvironment],
])(
  'with only the issuing CA trusted, and a server that sends %s, the root is asked for',
  async (_, chain, trust) => {
    expect(await check(chain, trust([issuing]))).toEqual(saying('the root CA is needed too'));
  },
);

test('with no CA trusted, both are asked for', async () => {
  expect(await check([leaf, issuing], {})).toEqual(saying('a file with the root CA and the issuing CA'));
});

test('following the advice works', async () => {
  expect(await check([leaf], inDotenv([issuing, root]))).toEqual([]);
});
