import type { Failure } from './part.js';

const SYNCHRONISE =
  "Check the spelling. For someone who is new, use “Synchronize One User” in RSA's console. A missing or duplicate address in the directory stops a synchronisation.";

const LATER = 'Try again in a moment.';
const REPORT_IT = 'Trying again will not help. Tell the team that runs the service.';

const FAILURES: Record<string, [cause: string, advice: string]> = {
  NOT_FOUND: [
    'RSA answered “not found”',
    'The user may just have been removed. If not, tell the team that runs the service.',
  ],
  BAD_USER_INPUT: ['That address or username was not accepted', 'Check it, and search again.'],
  RATE_LIMITED: ['Too many requests', "RSA's quota is used up for now. Try again after the wait."],
  GATEWAY_LIMITED: [
    'Too many requests for the gateway',
    'A gateway in front of the service is holding requests back. Try again after the wait.',
  ],
  UPSTREAM_ERROR: ['RSA had an error', LATER],
  UPSTREAM_UNAVAILABLE: ['RSA is down', LATER],
  UPSTREAM_TIMEOUT: ['RSA is not answering', LATER],
  UPSTREAM_FORBIDDEN: ['RSA refused the service', `Your sign-in is fine. ${REPORT_IT}`],
  UPSTREAM_BAD_RESPONSE: ["RSA's answer could not be read", REPORT_IT],
  UNAUTHENTICATED: ['Sign in to continue', 'You are not signed in, or your sign-in has expired.'],
  FORBIDDEN: ['You may not see this person', 'Ask an administrator for access.'],
  AUTH_UNAVAILABLE: ['Your sign-in could not be checked', `The identity provider is not answering. ${LATER}`],
  AUDIT_UNAVAILABLE: ['The service cannot write its audit log', LATER],
  LIMIT_EXCEEDED: ["The service's limits do not allow this request", REPORT_IT],
  UNREACHABLE: ['The service could not be reached', 'Check your connection, and try again.'],
};

export function describeFailure({ code, retryable, wasFound, isNoSuchUser }: Failure): {
  cause: string;
  advice: string;
} {
  if (isNoSuchUser) return { cause: 'User not found', advice: `RSA has no one by this name. ${SYNCHRONISE}` };
  if (wasFound && code === 'BAD_USER_INPUT')
    return { cause: 'RSA answered “bad request”', advice: REPORT_IT };
  const [cause, advice] = FAILURES[code] ?? ['Something went wrong', retryable ? LATER : REPORT_IT];
  return { cause, advice };
}
