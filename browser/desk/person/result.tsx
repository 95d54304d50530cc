import { useEffect, useRef } from 'react';
import { SYNCHRONISE } from '../../../src/client/describe-failure';
import { plural } from '../../../src/client/format';
import type { Failure } from '../../../src/client/part';
import { FailureNotice } from '../failure-notice';
import { formatTime } from '../wording';
import { fullName } from './account';
import type { Hits } from './look-up';
import { PersonView } from './person-view';
import { RetryButton } from './retry-button';
import type { Fetched, Request } from './use-look-up';

interface Props {
  /** Undefined before the first search. */
  request: Request | undefined;
  /** Undefined while it loads. */
  found: Fetched | undefined;
  readsEvents: boolean;
  onRefresh(): void;
  onBrowsers(on: boolean): void;
  /** Lists the addresses that contain this text. */
  onList(text: string): void;
}

function describeHits({ hits, isByName }: Hits): string {
  if (hits.length === 0)
    return `User not found. No username matches, and no address has this text${isByName ? ' or a word of it' : ''}. ${SYNCHRONISE}`;
  const found = isByName
    ? `${plural(hits.length, 'address')} with a word of this name.`
    : `${plural(hits.length, 'address')} ${hits.length === 1 ? 'contains' : 'contain'} this text.`;
  return hits.length === 1 ? found : `${found} Choose one.`;
}

function describe(found: Fetched | undefined): string {
  if (!found) return 'Searching…';
  if (found.hits) return describeHits(found.hits);
  if (!found.person) return '';
  const { account, authenticators, tokens } = found.person;
  return [
    fullName(account?.value) && account?.value?.email,
    authenticators.value ? plural(authenticators.value.length, 'authenticator') : 'authenticators unknown',
    tokens.value ? plural(tokens.value.length, 'hardware token') : 'hardware tokens unknown',
  ]
    .filter(Boolean)
    .join(' · ');
}

export function Result({ request, found, readsEvents, onRefresh, onBrowsers, onList }: Props) {
  const section = useRef<HTMLElement>(null);
  const account = found?.person?.account?.value;
  const title = fullName(account) || account?.email || request?.question.title;
  const typed = request?.question.typed;
  const username = typed?.includes('@') ? undefined : (found?.foundAs ?? typed);

  // In a small window the findings would be below the search and its matches.
  useEffect(() => {
    const findings = found?.person && section.current?.querySelector('.findings');
    if (findings && request?.question.from && findings.getBoundingClientRect().bottom > innerHeight)
      section.current?.scrollIntoView();
  }, [found, request]);

  /** The control is about to go, and the keyboard's place would go with it. */
  function keepFocus(act: () => void) {
    section.current?.focus({ preventScroll: true });
    act();
  }

  const notice = (failure: Failure, meaning?: string) => (
    <FailureNotice failure={failure} meaning={meaning}>
      {failure.retryable && (
        <RetryButton waitSeconds={failure.retryAfterSeconds ?? 0} onRetry={() => keepFocus(onRefresh)} />
      )}
    </FailureNotice>
  );

  return (
    <section ref={section} tabIndex={-1} aria-label="Result" className={title ? 'card result' : 'result'}>
      <div className="heading">
        {/* Always there: screen readers announce changes to a live region, but not its arrival. */}
        <div role="status">
          {title && (
            <h2>
              <bdi>{title}</bdi>
            </h2>
          )}
          {title && <p className={found ? 'muted' : 'muted loading'}>{describe(found)}</p>}
        </div>
        {title && !found?.hits && (
          <button type="button" onClick={onRefresh}>
            Refresh
          </button>
        )}
      </div>
      {found?.person && (
        <p className="footnote">
          Fetched {formatTime(found.askedAt)}.{' '}
          {found.foundAs && (
            <>
              Found by the username <bdi>{found.foundAs}</bdi>.{' '}
            </>
          )}
          {username && found.person.account && username.length > 1 && (
            <>
              Not who you meant?{' '}
              <button type="button" className="link" onClick={() => keepFocus(() => onList(username))}>
                List the addresses that contain this text
              </button>
            </>
          )}
        </p>
      )}
      {found?.failure &&
        notice(
          found.failure,
          found.failure.retryable ? 'This person may still have authenticators.' : undefined,
        )}
      {request && found?.person && (
        <PersonView
          ask={request.ask}
          person={found.person}
          askedAt={found.askedAt}
          readsEvents={readsEvents}
          notice={notice}
          onBrowsers={(on) => keepFocus(() => onBrowsers(on))}
        />
      )}
    </section>
  );
}
