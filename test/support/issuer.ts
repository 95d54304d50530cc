import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { createServer } from 'node:http';
import { SignJWT } from 'jose';
import { listenForTest } from './http.js';

export const AUDIENCE = 'https://authenticators.example.com';

export function newSigningKey() {
  const { privateKey, publicKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  return { privateKey, jwk: { ...publicKey.export({ format: 'jwk' }), kid: randomUUID() } };
}

export const bearer = (token) => ({ headers: { authorization: `Bearer ${token}` } });

/** A minimal identity provider. Tests change its `keys`, or put a `fault` in place of its answers. */
export async function startIssuer(server = createServer(), protocol = 'http') {
  const url = `${protocol}://127.0.0.1:${await listenForTest(server)}`;
  const issuer = {
    url,
    keys: [newSigningKey()],
    fault: undefined,
    requests: [],
    settings: { AUTH: 'jwt', AUTH_ISSUER: url, AUTH_AUDIENCE: AUDIENCE },
    sign(claims = {}, { privateKey, jwk } = issuer.keys[0]) {
      const exp = Math.floor(Date.now() / 1000) + 600;
      return new SignJWT({
        iss: url,
        aud: AUDIENCE,
        sub: 'desk-1',
        exp,
        scope: 'authenticators:read',
        ...claims,
      })
        .setProtectedHeader({ alg: 'ES256', kid: jwk.kid })
        .sign(privateKey);
    },
    /** Request options that carry a token with these claims. */
    as: async (claims, signingKey) => bearer(await issuer.sign(claims, signingKey)),
  };
  server.on('request', (req, res) => {
    issuer.requests.push(req.url);
    if (issuer.fault) return issuer.fault(res);
    const keySet = { keys: issuer.keys.map(({ jwk }) => jwk) };
    res.end(
      JSON.stringify(
        req.url === '/keys'
          ? keySet
          : {
              issuer: url,
              jwks_uri: `${url}/keys`,
              authorization_endpoint: `${url}/authorize`,
              token_endpoint: `${url}/token`,
            },
      ),
    );
  });
  return issuer;
}
