import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { SignJWT } from 'jose';

export const AUDIENCE = 'https://authenticators.example.com';

const KEY_TYPES = { ES256: ['ec', { namedCurve: 'P-256' }], RS256: ['rsa', { modulusLength: 2048 }] };

export function newSigningKey(alg = 'ES256') {
  const { privateKey, publicKey } = generateKeyPairSync(...KEY_TYPES[alg]);
  return { privateKey, jwk: { ...publicKey.export({ format: 'jwk' }), kid: randomUUID() } };
}

/** The settings that have the service check the tokens of the issuer at this URL. */
export const issuerSettings = (url) => ({ AUTH: 'jwt', AUTH_ISSUER: url, AUTH_AUDIENCE: AUDIENCE });

/**
 * Makes a minimal identity provider of the server at `url`. It publishes all of its `keys`, and signs with the first.
 * Set `fault` to a function of the response to put that in the place of its answers.
 */
export function createIssuer(server, url, firstKey = newSigningKey()) {
  const discovery = {
    issuer: url,
    jwks_uri: `${url}/keys`,
    authorization_endpoint: `${url}/authorize`,
    token_endpoint: `${url}/token`,
  };
  const issuer = {
    url,
    keys: [firstKey],
    fault: undefined,
    requests: [],
    sign(claims, { privateKey, jwk } = issuer.keys[0]) {
      const alg = privateKey.asymmetricKeyType === 'rsa' ? 'RS256' : 'ES256';
      const exp = Math.floor(Date.now() / 1000) + 600;
      return new SignJWT({ iss: url, aud: AUDIENCE, exp, ...claims })
        .setProtectedHeader({ alg, kid: jwk.kid })
        .sign(privateKey);
    },
  };
  server.on('request', (req, res) => {
    issuer.requests.push(req.url);
    if (issuer.fault) return issuer.fault(res);
    const body = req.url === '/keys' ? { keys: issuer.keys.map(({ jwk }) => jwk) } : discovery;
    res.setHeader('content-type', 'application/json').end(JSON.stringify(body));
  });
  return issuer;
}
