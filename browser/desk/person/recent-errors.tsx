import { useRef } from 'react';
import { describeFailure } from '../../../src/client/describe-failure';
import type { EventFragment } from '../generated/graphql';
import { RetryButton } from '../retry-button';
import type { EventSummary } from './summarize-events';
import { TimeAgo } from './time-ago';
import type { Events } from './use-events';

function EventLine({ time, code, description, method, application }: EventFragment) {
  return (
    <>
      <bdi>{description ?? `Event ${code ?? 'with no description'}`}</bdi>{' '}
      <span className="muted">
        {time ? <TimeAgo time={time} /> : 'Time not known'}
        <bdi>{[method, application].map((text) => text && ` · ${text}`)}</bdi>
      </span>
    </>
  );
}

function Summary({ errors, hasUnknownLevel, newest }: EventSummary) {
  if (!newest) return <p>RSA lists no recent events.</p>;
  return (
    <>
      {errors.length > 0 && (
        <ul>
          {errors.map((error) => (
            <li key={`${error.code} ${error.description}`}>
              <EventLine {...error} />
            </li>
          ))}
        </ul>
      )}
      {errors.length === 0 && !hasUnknownLevel && <p>None.</p>}
      {hasUnknownLevel && <p>Some events have no known level, so read the table below.</p>}
      <p className="newest">
        <strong>Newest event:</strong> <EventLine {...newest} />
      </p>
    </>
  );
}

interface Props {
  /** Undefined while they load. */
  events: Events | undefined;
  onRetry(): void;
}

/** RSA's own words, with no advice: they change between its releases, and an error may long be over. */
export function RecentErrors({ events, onRetry }: Props) {
  const section = useRef<HTMLElement>(null);
  const failure = events?.failure;

  function retry() {
    // The button is about to go, and the keyboard's place would go with it.
    section.current?.focus({ preventScroll: true });
    onRetry();
  }

  return (
    <section ref={section} tabIndex={-1} aria-labelledby="errors-heading" className="recent-errors">
      <h3 id="errors-heading">Errors in the last 24 hours</h3>
      <div aria-live="polite">
        {!events && <p className="muted loading">Loading…</p>}
        {events?.summary && <Summary {...events.summary} />}
        {failure && (
          <p className="unreadable">
            Not known, since the sign-in events failed to load. {describeFailure(failure).cause}.
          </p>
        )}
      </div>
      {failure?.retryable && <RetryButton waitSeconds={failure.retryAfterSeconds} onRetry={retry} />}
    </section>
  );
}
