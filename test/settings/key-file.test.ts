import { createPublicKey, generateKeyPairSync } from 'node:crypto';
import { decodeJwt } from 'jose';
import { expect, test } from 'vitest';
import { decodeText } from '../../src/http/encoding.js';
import { printJwk } from '../../src/sandbox/keys.js';
import { readApiKey, readOAuthKey } from '../../src/settings/key-file.js';
import { key, startScriptedRsa } from '../support/rsa.js';
import { serve } from '../support/service.js';

const pem = key.export({ type: 'pkcs1', format: 'pem' });
const file = (more = {}) =>
  JSON.stringify(
    {
      customerName: 'Müller',
      accessID: 'access-id',
      accessKey: pem,
      adminRestApiUrl: 'https://example.com/AdminInterface/restapi',
      ...more,
    },
    null,
    2,
  );

test.each([
  ['a byte-order mark', Buffer.from(`\uFEFF${file()}`)],
  ['UTF-16', Buffer.from(`\uFEFF${file()}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\uFEFF${file()}`, 'utf16le').swap16()],
  ['UTF-16 with no mark', Buffer.from(file(), 'utf16le')],
  ['a legacy code page', Buffer.from(file(), 'latin1')],
  [
    'a Shift JIS name that ends in a backslash byte',
    Buffer.from(file({ description: '#' }).replace('#', '\x83\x5c'), 'latin1'),
  ],
  ['CRLF', file({ accessKey: pem.replaceAll('\n', '\r\n') }).replaceAll('\n', '\r\n')],
  ['PKCS#8', file({ accessKey: key.export({ type: 'pkcs8', format: 'pem' }) })],
  ['line breaks escaped twice', file({ accessKey: pem.replaceAll('\n', '\\n') })],
  ['line breaks turned to spaces', file({ accessKey: pem.replaceAll('\n', ' ') })],
  ['line breaks lost', file({ accessKey: pem.replaceAll('\n', '') })],
  ['raw line breaks in the string', file().replaceAll('\\n', '\n')],
  ['backslashes eaten by a shell', file().replaceAll('\\n', 'n')],
  ['the whole file as a JSON string', JSON.stringify(file())],
  ['single quotes around it', `'${file()}'`],
])('a key file with %s is read', (_, saved) => {
  const read = readApiKey(decodeText(Buffer.from(saved)));
  expect(read).toMatchObject({ accessId: 'access-id', customerName: 'Müller' });
  expect(read.key.export({ type: 'pkcs1', format: 'pem' }) === pem).toBe(true);
});

test.each([
  '/AdminInterface/restapi',
  '/AdminInterface/restapi/',
  '/AdminInterface/restapi/v1',
  '/AdminInterface/restapi/v2',
  '/',
])('an address that ends in %s gives the same request, and is the audience as it stands', async (ending) => {
  const rsa = await startScriptedRsa();
  await (await serve({ RSA_KEY: file({ adminRestApiUrl: rsa.origin + ending }) })).user('ana');
  expect(rsa.calls[0].url).toBe('/AdminInterface/restapi/v1/users/ana/devices?includeBrowsers=true');
  expect(decodeJwt(rsa.calls[0].token).aud).toBe(rsa.origin + ending);
});

test('RSA_API_URL moves the calls and not the audience', async () => {
  const rsa = await startScriptedRsa();
  await (await serve({ RSA_KEY: file(), RSA_API_URL: rsa.origin })).user('ana');
  expect(decodeJwt(rsa.calls[0].token).aud).toBe('https://example.com/AdminInterface/restapi');
});

const publicKey = createPublicKey(key);
const otherKey = (type, options) => generateKeyPairSync(type, options).privateKey;
const pkcs8 = (privateKey, more) => privateKey.export({ type: 'pkcs8', format: 'pem', ...more });

test.each([
  ['no accessID', readApiKey, file({ accessID: undefined }), /^has no accessID\./],
  ['no address', readApiKey, file({ adminRestApiUrl: ' ' }), /^has no adminRestApiUrl\./],
  [
    'a public key',
    readApiKey,
    file({ accessKey: publicKey.export({ type: 'spki', format: 'pem' }) }),
    /accessKey/,
  ],
  ['half a key', readApiKey, file({ accessKey: pem.slice(0, 800) }), /accessKey/],
  ['an EC key', readApiKey, file({ accessKey: pkcs8(otherKey('ec', { namedCurve: 'P-256' })) }), /accessKey/],
  ['a weak key', readApiKey, file({ accessKey: pkcs8(otherKey('rsa', { modulusLength: 1024 })) }), /2048/],
  [
    'a locked key',
    readApiKey,
    file({ accessKey: pkcs8(key, { cipher: 'aes128', passphrase: 'x' }) }),
    /unencrypted/,
  ],
  ['half a file', readApiKey, file().slice(0, 900), /not a JSON object/],
  ['the PEM alone', readApiKey, pem, /bare PEM/],
  ['the OAuth JWK', readApiKey, printJwk(key), /RSA_OAUTH_KEY_FILE/],
  ['the API key as a JWK', readOAuthKey, file(), /RSA_KEY_FILE/],
  ['a public JWK', readOAuthKey, printJwk(publicKey), /has no d/],
  ['an Ed25519 JWK', readOAuthKey, printJwk(otherKey('ed25519')), /neither an RSA key/],
])('%s is refused by name, with no key material', (_, read, text, message) => {
  expect(() => read(text)).toThrow(message);
  expect(() => read(text)).not.toThrow(/[\w+/-]{30}/);
});
