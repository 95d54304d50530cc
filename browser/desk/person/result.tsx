import { Fragment, type ReactNode, type RefObject, useState } from 'react';
import type { Ask } from '../../../src/client/ask';
import { plural } from '../../../src/client/format';
import type { Failure } from '../../../src/client/part';
import { FailureNotice } from '../failure-notice';
import { RetryButton } from '../retry-button';
import type { Rights } from '../rights';
import { formatTime } from '../wording';
import { fullName } from './account';
import type { Hits } from './look-up';
import { PersonView } from './person-view';
import type { Fetched } from './use-look-up';

interface Props {
  ref: RefObject<HTMLElement | null>;
  ask: Ask;
  rights: Rights | undefined;
  /** What the answer is shown under, unless it has the person's own name. */
  title: string;
  /** Undefined while it loads. */
  found: Fetched | undefined;
  onRefresh(): void;
  /** A note on how the person was found. */
  children?: ReactNode;
}

function describeHits({ hits, complete, isByName }: Hits): string {
  const found = isByName
    ? `${plural(hits.length, 'address')} with a word of this name.`
    : `${plural(hits.length, 'address')} ${hits.length === 1 ? 'contains' : 'contain'} this text.`;
  return complete ? found : `${found} There may be more. Type more of the address.`;
}

function describe(found: Fetched | undefined): ReactNode {
  if (!found) return 'Searching…';
  if (found.isTooShort) return 'Type more of the address or username.';
  if (found.hits) return describeHits(found.hits);
  if (!found.person) return '';
  const { account, authenticators, tokens } = found.person;
  return [
    fullName(account?.value) && account?.value?.email,
    authenticators.value ? plural(authenticators.value.length, 'authenticator') : 'authenticators unknown',
    tokens.value ? plural(tokens.value.length, 'hardware token') : 'hardware tokens unknown',
  ]
    .filter(Boolean)
    .map((text, index) => (
      <Fragment key={text}>
        {index > 0 && ' · '}
        <span>{text}</span>
      </Fragment>
    ));
}

const adviceForUser = ({ retryable }: Failure): string =>
  retryable ? 'Try again in a moment.' : 'If you cannot sign in, call the help desk.';

export function Result({ ref, ask, rights, title, found, onRefresh, children }: Props) {
  // Kept here, so that it outlives a refresh.
  const [showsBrowsers, setShowsBrowsers] = useState(true);
  const account = found?.person?.account?.value;
  const isOwn = rights?.readSelf === true && !rights.readAnyone;

  const notice = (failure: Failure, meaning: string | undefined) => (
    <FailureNotice failure={failure} meaning={meaning} advice={isOwn ? adviceForUser(failure) : undefined}>
      {failure.retryable && (
        <RetryButton
          waitSeconds={failure.retryAfterSeconds}
          onRetry={() => {
            // The button is about to go, and the keyboard's place would go with it.
            ref.current?.focus({ preventScroll: true });
            onRefresh();
          }}
        />
      )}
    </FailureNotice>
  );

  return (
    <section ref={ref} tabIndex={-1} aria-label="Result" className="result">
      <div className="heading">
        <div role="status">
          <h2>
            <bdi>{fullName(account) || account?.email || title}</bdi>
          </h2>
          <p className={found ? 'muted' : 'muted loading'}>{describe(found)}</p>
        </div>
        {!found?.hits && !found?.isTooShort && (
          <button type="button" onClick={onRefresh}>
            Refresh
          </button>
        )}
      </div>
      {found?.failure && notice(found.failure, found.meaning)}
      {found?.person && (
        <>
          <p className="footnote">
            Fetched {formatTime(found.askedAt)}. {children}
          </p>
          <PersonView
            person={found.person}
            readsEvents={rights?.readEvents === true}
            onShowBrowsers={setShowsBrowsers}
            {...{ ask, isOwn, notice, showsBrowsers }}
          />
        </>
      )}
    </section>
  );
}
