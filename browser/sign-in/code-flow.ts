import * as oauth from 'oauth4webapi';
import { PROVIDER_FAULT, SignInError } from './failures';

export interface Client {
  clientId: string;
  /** More parameters of the authorization request, as a query string. */
  params: string;
  redirectUri: string;
  signOutAtProvider: boolean;
  findProvider(): Promise<oauth.AuthorizationServer>;
}

/** What is needed again when the provider has answered. None of it is a token. */
export interface Started {
  state: string;
  verifier: string;
  nonce: string | undefined;
}

const DEFAULT_SCOPE = 'openid profile email';
const TIMEOUT_MS = 15_000;

/** Options for a request to the provider. Plain http is for loopback only. */
export function requestOptions(url: string | undefined) {
  const isLoopback = /^http:\/\/(localhost|127(\.\d+){3})(:\d+)?(\/|$)/.test(url ?? '');
  return { [oauth.allowInsecureRequests]: isLoopback, signal: AbortSignal.timeout(TIMEOUT_MS) };
}

/** Gives the address at the provider where the person signs in. */
export async function startCodeFlow(
  client: Client,
  { newLogin, statePrefix = '' }: { newLogin: boolean; statePrefix?: string },
): Promise<{ url: URL; started: Started }> {
  if (!isSecureContext) throw new SignInError('Browsers allow it only on https or localhost.');
  const url = new URL((await client.findProvider()).authorization_endpoint ?? '');
  const state = statePrefix + oauth.generateRandomState();
  const verifier = oauth.generateRandomCodeVerifier();
  const query = url.searchParams;
  for (const [name, value] of new URLSearchParams(client.params)) query.append(name, value);
  if (!query.has('scope')) query.set('scope', DEFAULT_SCOPE);
  if (newLogin) query.set('prompt', 'login');
  // Without one of ours, Cognito can put a nonce of its own in the ID token, which would then be rejected.
  const nonce = query.get('scope')?.split(' ').includes('openid') ? oauth.generateRandomNonce() : undefined;
  if (nonce) query.set('nonce', nonce);
  query.set('response_type', 'code');
  query.set('client_id', client.clientId);
  query.set('redirect_uri', client.redirectUri);
  query.set('state', state);
  query.set('code_challenge', await oauth.calculatePKCECodeChallenge(verifier));
  query.set('code_challenge_method', 'S256');
  return { url, started: { state, verifier, nonce } };
}

/** The provider's answer, if the page was opened with one. It is taken out of the address and the tab's history. */
export function takeAnswer(): URLSearchParams | undefined {
  const answer = new URLSearchParams(location.search);
  if (!answer.has('code') && !answer.has('error')) return undefined;
  history.replaceState(null, '', location.pathname);
  return answer;
}

/** Trades the answer's code for tokens. */
export async function finishCodeFlow(
  { clientId, redirectUri, findProvider }: Client,
  answer: URLSearchParams,
  started: Started | null,
): Promise<oauth.TokenEndpointResponse> {
  // Before all else, so that the words of a made-up error never reach the page.
  if (!started || started.state !== answer.get('state')) {
    throw new SignInError('It was not started in this tab, or someone has signed out since (wrong "state").');
  }
  const provider = await findProvider();
  // The ID token only gives a name to show, and the service checks the access token by its own clock. So this computer's
  // clock, which may be far off, decides nothing.
  const client = { client_id: clientId, [oauth.clockTolerance]: Number.MAX_SAFE_INTEGER };
  const checked = oauth.validateAuthResponse(provider, client, answer, started.state);
  const options = requestOptions(provider.token_endpoint);
  const response = await oauth
    .authorizationCodeGrantRequest(
      provider,
      client,
      oauth.None(),
      checked,
      redirectUri,
      started.verifier,
      options,
    )
    .catch(() => {
      throw new SignInError(
        "The identity provider did not answer, or does not allow this page's origin (CORS).",
      );
    });
  if (response.status >= 500) throw new SignInError(PROVIDER_FAULT);
  // Expecting a nonce would also demand an ID token, which the page can do without.
  const body = await response
    .clone()
    .json()
    .catch(() => undefined);
  const expectedNonce = body?.id_token ? started.nonce : undefined;
  return oauth.processAuthorizationCodeResponse(provider, client, response, { expectedNonce });
}
