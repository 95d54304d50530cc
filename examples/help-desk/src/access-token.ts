/**
 * The signed-in user's access token, asked for before each request. The demo checks none.
 * In a real app, return it from your identity provider's library, which also renews it.
 */
export async function getAccessToken(): Promise<string | undefined> {
  return undefined;
}
