import { useRef } from 'react';
import { AuthenticatorTable } from './authenticator-table';
import { RetryButton } from './retry-button';
import type { Search } from './use-search';
import { describe, plural } from './wording';

export function Result({ search, onRetry }: { search: Search | undefined; onRetry(): void }) {
  const section = useRef<HTMLElement>(null);
  const outcome = search?.outcome;
  const failure = outcome?.state === 'failed' ? outcome.failure : undefined;
  const wording = search && describe(search);

  function retry() {
    // The button is about to go, and the keyboard's place would go with it.
    section.current?.focus();
    onRetry();
  }

  return (
    <section
      ref={section}
      tabIndex={-1}
      aria-label="Result"
      className={`card result ${wording?.tone ?? 'plain'} ${outcome?.state ?? 'idle'}`}
    >
      {/* Always there: screen readers announce changes to a live region, but not its arrival. */}
      <div role="status">
        <p className="muted">{search?.email ?? 'Search for a person to see their authenticators.'}</p>
        {wording && <h2>{wording.title}</h2>}
        {wording?.detail && <p>{wording.detail}</p>}
        {failure?.retryAfterSeconds ? (
          <p className="visually-hidden">Wait {plural(failure.retryAfterSeconds, 'second')}.</p>
        ) : null}
      </div>

      {outcome?.state === 'listed' && <AuthenticatorTable rows={outcome.rows} />}
      {outcome && !failure && outcome.state !== 'loading' && (
        <p className="footnote">SecurID 700 hardware tokens are never listed here.</p>
      )}
      {failure?.retryable && <RetryButton waitSeconds={failure.retryAfterSeconds ?? 0} onRetry={retry} />}
      {failure?.requestId && (
        <p className="footnote">
          For support: <code>{failure.code}</code>, request <code>{failure.requestId}</code>
        </p>
      )}
    </section>
  );
}
