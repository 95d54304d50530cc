// An identity provider for the example and the tests. It asks for no password, so it must stay on loopback.
import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { text } from 'node:stream/consumers';
import Provider from 'oidc-provider';
import { signInPage, signOutPage } from './provider-pages.js';

export const CLIENT_ID = 'help-desk';
const AUDIENCE = 'https://authenticators.example.com';
const HOUR = 3600;
const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });

const PEOPLE = new Map([
  [
    'help.desk@example.com',
    { groups: ['Staff', 'Help Desk'], about: 'is on the help desk, and reads anyone' },
  ],
  ['second.desk@example.com', { groups: ['Staff', 'Help Desk'], about: 'shares the same desk' }],
  ['john.doe@example.com', { groups: ['Staff'], about: 'is an employee, and reads only himself' }],
]);

/** The settings of a service that trusts this provider, and whose pages sign in with it. */
export const settingsFor = (issuer) => ({
  AUTH: 'jwt',
  AUTH_ISSUER: issuer,
  AUTH_AUDIENCE: AUDIENCE,
  AUTH_READ_ALL: 'groups=Help Desk',
  AUTH_READ_DIRECTORY: 'groups=Help Desk',
  AUTH_READ_EVENTS: 'groups=Help Desk',
  AUTH_READ_SELF: '*',
  SIGN_IN_CLIENT_ID: CLIENT_ID,
});

async function interact(provider, req, res) {
  await provider.interactionDetails(req, res);
  if (req.method !== 'POST')
    return res.writeHead(200, { 'content-type': 'text/html' }).end(signInPage(PEOPLE));
  const accountId = new URLSearchParams(await text(req)).get('email');
  const result = PEOPLE.has(accountId)
    ? { login: { accountId } }
    : { error: 'access_denied', error_description: 'The sign-in was cancelled' };
  await provider.interactionFinished(req, res, result);
}

/** A company's own app needs no consent. */
async function grantAll({ oidc }) {
  const grant = new oidc.provider.Grant({
    accountId: oidc.account.accountId,
    clientId: oidc.client.clientId,
  });
  grant.addOIDCScope('openid profile email');
  grant.addResourceScope(AUDIENCE, 'api');
  await grant.save();
  return grant;
}

/** Gives the request listener of a provider at `issuer`. `moreClients` are those of a proxy or a machine. */
export function createProvider({ issuer, redirectUris, tokenSeconds = HOUR, moreClients = [] }) {
  const provider = new Provider(issuer, {
    clients: [
      {
        client_id: CLIENT_ID,
        token_endpoint_auth_method: 'none',
        redirect_uris: redirectUris,
        post_logout_redirect_uris: redirectUris,
      },
      ...moreClients,
    ],
    jwks: { keys: [privateKey.export({ format: 'jwk' })] },
    cookies: { keys: [randomUUID()] },
    claims: { email: ['email'], profile: ['name'] },
    issueRefreshToken: (_, client) => client.grantTypeAllowed('refresh_token'),
    ttl: {
      AccessToken: tokenSeconds,
      ClientCredentials: HOUR,
      RefreshToken: HOUR,
      IdToken: HOUR,
      Interaction: HOUR,
      Session: HOUR,
      Grant: HOUR,
    },
    clientBasedCORS: (_, origin) => redirectUris.some((uri) => new URL(uri).origin === origin),
    findAccount: (_, email) => ({ accountId: email, claims: () => ({ sub: email, email }) }),
    extraTokenClaims: (_, { accountId }) => ({ email: accountId, groups: PEOPLE.get(accountId)?.groups }),
    loadExistingGrant: grantAll,
    renderError(context, error) {
      context.body = error;
    },
    features: {
      clientCredentials: { enabled: true },
      devInteractions: { enabled: false },
      rpInitiatedLogout: {
        logoutSource(context, form) {
          // As most providers do, it asks first unless the app shows the ID token of the person who is signed in.
          const { entities, session } = context.oidc;
          context.body = signOutPage(form, { asks: entities.IdTokenHint?.payload.sub !== session.accountId });
        },
      },
      resourceIndicators: {
        defaultResource: () => AUDIENCE,
        useGrantedResource: () => true,
        getResourceServerInfo: () => ({ scope: 'api', accessTokenFormat: 'jwt' }),
      },
    },
  });
  const answer = provider.callback();
  return (req, res) => {
    if (!req.url.startsWith('/interaction/')) return answer(req, res);
    interact(provider, req, res).catch(() =>
      res.writeHead(400).end('Go back to the app, and sign in again.'),
    );
  };
}
