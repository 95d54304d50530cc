import type { EventFragment } from '../generated/graphql';
import { formatTime } from '../wording';
import type { Finding } from './finding';

export type SignInEvent = Partial<EventFragment>;

export const EVENT_MONITOR = 'Users > User Event Monitor';
export const UNLOCK_PASSWORD = "For a locked password, use “Unlock a User's Password”.";

export const isError = ({ level }: SignInEvent): boolean => /^(error|critical)$/i.test(level ?? '');
const isNotice = ({ level }: SignInEvent): boolean => /^notice$/i.test(level ?? '');

/** The newest error, unless something has gone well since. The events are newest first. */
export function findingsOfEvents(events: SignInEvent[]): Finding[] {
  const newest = events.find((event) => isError(event) || isNotice(event));
  if (!newest || !isError(newest)) return [];
  const { time, code, description, method, application } = newest;
  const isAboutPassword = /password/i.test(`${method} ${description}`);
  return [
    {
      kind: 'event',
      tone: 'error',
      text: `RSA's last error: ${description ? `“${description}”` : `event ${code ?? 'with no description'}`}`,
      note: [time && formatTime(time), method, application].filter(Boolean).join(' · '),
      next: isAboutPassword ? UNLOCK_PASSWORD : `The details are under ${EVENT_MONITOR}.`,
    },
  ];
}
