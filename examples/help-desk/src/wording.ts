import type { Failure, HardwareToken, Outcome } from './outcome';
import type { Search } from './use-search';

export interface Wording {
  tone: 'plain' | 'warning' | 'error';
  title: string;
  detail?: string;
}

const UNKNOWN = 'This person may still have authenticators.';

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

const warning = (title: string, detail: string): Wording => ({ tone: 'warning', title, detail });
const error = (title: string, detail: string): Wording => ({
  tone: 'error',
  title,
  detail: `${detail} ${UNKNOWN}`,
});

function describeFailure({ code }: Failure): Wording {
  switch (code) {
    case 'NOT_FOUND':
      return warning('User not found', 'RSA found no one with this address. Check the spelling.');
    case 'BAD_USER_INPUT':
      return warning('That address was not accepted', 'Check it and search again.');
    case 'RATE_LIMITED':
      return warning('Too many requests', `RSA's quota is used up for now. ${UNKNOWN}`);
    case 'UPSTREAM_ERROR':
    case 'UPSTREAM_UNAVAILABLE':
      return error('RSA is down', 'The list could not be fetched.');
    case 'UPSTREAM_TIMEOUT':
      return error('RSA is not answering', 'The list did not come in time.');
    case 'UPSTREAM_FORBIDDEN':
      return error('RSA refused the service', 'Your sign-in is fine. Tell the team that runs the service.');
    case 'UPSTREAM_BAD_RESPONSE':
      return error("RSA's answer could not be read", 'Tell the team that runs the service.');
    case 'UNAUTHENTICATED':
      return warning('Sign in to continue', 'You are not signed in, or your session has expired.');
    case 'FORBIDDEN':
      return warning('You may not see this person', 'Ask an administrator for access.');
    case 'AUTH_UNAVAILABLE':
      return error('Your sign-in could not be checked', 'The identity provider is not answering.');
    case 'UNREACHABLE':
      return error('The service could not be reached', 'Check your connection.');
    default:
      return error('Something went wrong', 'Tell the team that runs this page.');
  }
}

export function describe({ authenticators: outcome, includeBrowsers }: Search): Wording {
  const detail = includeBrowsers ? undefined : 'Remembered browsers are left out.';
  switch (outcome.state) {
    case 'loading':
      return { tone: 'plain', title: 'Searching…' };
    case 'listed':
      return { tone: 'plain', title: plural(outcome.rows.length, 'authenticator'), detail };
    case 'none':
      return includeBrowsers
        ? {
            tone: 'plain',
            title: 'No authenticators registered',
            detail: 'RSA knows this person, and lists no phone, FIDO token or browser.',
          }
        : { tone: 'plain', title: 'No phones or FIDO tokens registered', detail };
    case 'failed':
      return describeFailure(outcome.failure);
  }
}

export function describeHardwareTokens(outcome: Outcome<HardwareToken>): Wording {
  switch (outcome.state) {
    case 'listed':
      return { tone: 'plain', title: plural(outcome.rows.length, 'hardware token') };
    case 'none':
      return { tone: 'plain', title: 'No hardware tokens assigned' };
    case 'failed':
      return {
        tone: 'error',
        title: 'Hardware tokens could not be fetched',
        detail: `${describeFailure(outcome.failure).title}. This person may still have one.`,
      };
  }
}
