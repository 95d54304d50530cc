import { useRef } from 'react';
import { FailureNotice } from '../failure-notice';
import type { Failure } from '../part';
import { plural } from '../wording';
import { fullName } from './account';
import type { Found, Hits } from './look-up';
import { PersonView } from './person-view';
import { RetryButton } from './retry-button';

interface Props {
  /** Undefined before the first search. */
  title: string | undefined;
  /** Undefined while it loads. */
  found: Found | undefined;
  browsers: boolean;
  onRefresh(): void;
  onBrowsers(on: boolean): void;
}

function describeHits({ hits }: Hits): string {
  if (hits.length === 0)
    return 'User not found. No username or address matches, and full names are not searched. Try part of the address.';
  return hits.length === 1
    ? '1 address contains this text.'
    : `${hits.length} addresses contain this text. Choose one.`;
}

function describe(found: Found | undefined): string {
  if (!found) return 'Searching…';
  if (found.hits) return describeHits(found.hits);
  if (!found.person) return '';
  const { account, authenticators, tokens } = found.person;
  return [
    fullName(account?.value),
    authenticators.value ? plural(authenticators.value.length, 'authenticator') : 'authenticators unknown',
    tokens.value ? plural(tokens.value.length, 'hardware token') : 'hardware tokens unknown',
  ]
    .filter(Boolean)
    .join(' · ');
}

export function Result({ title, found, browsers, onRefresh, onBrowsers }: Props) {
  const section = useRef<HTMLElement>(null);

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
      {found?.failure &&
        notice(
          found.failure,
          found.failure.retryable ? 'This person may still have authenticators.' : undefined,
        )}
      {found?.person && (
        <PersonView
          person={found.person}
          browsers={browsers}
          notice={notice}
          onBrowsers={(on) => keepFocus(() => onBrowsers(on))}
        />
      )}
    </section>
  );
}
