import type { Client } from './code-flow';

/**
 * The address at which the provider ends its own session, and then sends the browser back to the page. Undefined
 * where that is not wanted or not possible. Without `idToken`, as after a reload, a provider asks the person first.
 */
export async function findEndSessionUrl(client: Client, idToken?: string): Promise<URL | undefined> {
  if (!client.signOutAtProvider) return undefined;
  const endpoint = (await client.findProvider().catch(() => undefined))?.end_session_endpoint;
  if (!endpoint) return undefined;
  const url = new URL(endpoint);
  url.searchParams.set('client_id', client.clientId);
  url.searchParams.set('post_logout_redirect_uri', client.redirectUri);
  if (idToken) url.searchParams.set('id_token_hint', idToken);
  return url;
}
