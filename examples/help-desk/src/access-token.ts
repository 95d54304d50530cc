import { session } from './session';

/**
 * The signed-in user's access token, asked for before each request.
 * An app that has a sign-in of its own returns that one's token here.
 */
export async function getAccessToken(): Promise<string | undefined> {
  return session?.accessToken();
}
