export const ENDED = 'Your sign-in has ended. Sign in again.';

/** Whether a proxy has answered in the service's place, to ask for a sign-in. */
export async function asksForSignIn(response: Response): Promise<boolean> {
  if (response.type === 'opaqueredirect' || response.status === 401) return true;
  if (response.status !== 403) return false;
  const body = await response
    .clone()
    .json()
    .catch(() => undefined);
  return !body?.errors?.[0]?.extensions?.requestId;
}

/** Turns each way in which a proxy asks for a sign-in into the service's own. */
export async function fetchThroughProxy(...[url, options]: Parameters<typeof fetch>): Promise<Response> {
  const response = await fetch(url, { ...options, redirect: 'manual' });
  if (!(await asksForSignIn(response))) return response;
  return Response.json({
    errors: [{ message: ENDED, extensions: { code: 'UNAUTHENTICATED', retryable: false } }],
  });
}
