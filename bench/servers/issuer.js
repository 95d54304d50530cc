// An identity provider with discovery and RS256 keys, which can go down and rotate its key.
import { randomUUID } from 'node:crypto';
import { createServer } from 'node:http';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import { answer } from '../harness/probe.js';

const keys = [];
const calls = { total: 0, whileDown: 0 };
let isDown = false;

/** The new key signs from now on. The old ones stay published, for the tokens that are still about. */
async function rotate() {
  const { privateKey, publicKey } = await generateKeyPair('RS256');
  const jwk = { ...(await exportJWK(publicKey)), kid: randomUUID(), alg: 'RS256', use: 'sig' };
  keys.unshift({ privateKey, jwk });
}

const server = createServer((request, response) => {
  calls.total += 1;
  if (isDown) {
    calls.whileDown += 1;
    return request.socket.resetAndDestroy();
  }
  const body = {
    '/.well-known/openid-configuration': { issuer: url(), jwks_uri: `${url()}/keys` },
    '/keys': { keys: keys.map(({ jwk }) => jwk) },
  }[request.url];
  response.writeHead(body ? 200 : 404, { 'content-type': 'application/json' }).end(JSON.stringify(body));
});
const url = () => `http://127.0.0.1:${server.address().port}`;

answer('sign', (claims) =>
  new SignJWT(claims)
    .setProtectedHeader({ alg: 'RS256', kid: keys[0].jwk.kid })
    .setIssuer(url())
    .setIssuedAt()
    .setExpirationTime('1 day')
    .sign(keys[0].privateKey),
);
answer('rotate', rotate);
answer('setDown', (value) => {
  isDown = value;
});
answer('calls', () => calls);

await rotate();
server.listen(0, '127.0.0.1');
