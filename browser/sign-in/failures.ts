import { AuthorizationResponseError, ResponseBodyError } from 'oauth4webapi';

/** Its message is written for the person who is signing in. */
export class SignInError extends Error {}

export const PROVIDER_FAULT = 'The identity provider is not working. Try again in a moment.';

/** Plain words for the page. The provider's own words are given only where an administrator has to act on them. */
export function describeFailure(error: unknown): string {
  if (error instanceof SignInError) return `Sign-in failed. ${error.message}`;
  if (!(error instanceof AuthorizationResponseError || error instanceof ResponseBodyError))
    return "Sign-in failed. The identity provider's answer could not be used. Try again, or tell your administrator.";
  if (error.error === 'access_denied')
    return 'The sign-in was cancelled, or the identity provider did not allow it.';
  if (['server_error', 'temporarily_unavailable'].includes(error.error))
    return `Sign-in failed. ${PROVIDER_FAULT}`;
  const reason = [error.error, error.error_description].filter(Boolean).join(': ');
  return `The identity provider refused the sign-in. Give your administrator its reason: “${reason}”.`;
}

/** For the browser's console. An error's `cause` can hold tokens, so only words are taken from it. */
export const detailsOf = (error: unknown): string =>
  error instanceof AuthorizationResponseError
    ? `${error.error} ${error.error_description ?? ''}`
    : String(error);
