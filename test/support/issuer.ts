import { createServer } from 'node:http';
import { createIssuer, issuerSettings } from '../servers/issuer.js';
import { listenForTest } from './http.js';

export { AUDIENCE, newSigningKey } from '../servers/issuer.js';

export const bearer = (token) => ({ headers: { authorization: `Bearer ${token}` } });

/** The issuer until the test ends. Unless the claims say otherwise, its tokens may read anyone. */
export async function startIssuer(server = createServer(), protocol = 'http') {
  const issuer = createIssuer(server, `${protocol}://127.0.0.1:${await listenForTest(server)}`);
  const { sign } = issuer;
  return Object.assign(issuer, {
    settings: issuerSettings(issuer.url),
    sign: (claims, signingKey) =>
      sign({ sub: 'desk-1', scope: 'authenticators:read', ...claims }, signingKey),
    /** Request options that carry a token with these claims. */
    as: async (claims, signingKey) => bearer(await issuer.sign(claims, signingKey)),
  });
}
