import type { EventFragment } from '../generated/graphql';

const DAY_MS = 24 * 60 * 60 * 1000;
const MAX_ERRORS = 3;

export interface EventSummary {
  /** The newest different errors of the last 24 hours. */
  errors: EventFragment[];
  /** An event of those hours has a level that we do not know, so it may be an error too. */
  hasUnknownLevel: boolean;
  newest: EventFragment | undefined;
}

export const isError = ({ level }: EventFragment): boolean => /^(error|critical)$/i.test(level ?? '');

/** It does not mean success: RSA logs a new lock at this level. */
const isNotice = ({ level }: EventFragment): boolean => /^notice$/i.test(level ?? '');

const isSame = (a: EventFragment, b: EventFragment): boolean =>
  a.code === b.code && a.description === b.description;

/** The events are newest first. One whose time is not known may be recent, and counts as such. */
export function summarizeEvents(events: EventFragment[], now: number): EventSummary {
  const recent = events.filter(({ time }) => !time || Date.parse(time) > now - DAY_MS);
  const errors = recent.filter(isError);
  return {
    errors: errors
      .filter((error) => errors.find((other) => isSame(other, error)) === error)
      .slice(0, MAX_ERRORS),
    hasUnknownLevel: recent.some((event) => !isError(event) && !isNotice(event)),
    newest: events[0],
  };
}
