import { useRef } from 'react';
import { AuthenticatorTable } from './authenticator-table';
import { FailureFooter } from './failure-footer';
import { HardwareTokens } from './hardware-tokens';
import type { Search } from './use-search';
import { describe, describeHardwareTokens, plural } from './wording';

export function Result({ search, onRetry }: { search: Search | undefined; onRetry(): void }) {
  const section = useRef<HTMLElement>(null);
  const outcome = search?.authenticators;
  const tokens = search?.hardwareTokens;
  const failure = outcome?.state === 'failed' ? outcome.failure : undefined;
  const wording = search && describe(search);

  function retry() {
    // The button is about to go, and the keyboard's place would go with it.
    section.current?.focus();
    onRetry();
  }

  return (
    <>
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
          {tokens && <p className="visually-hidden">{describeHardwareTokens(tokens).title}</p>}
        </div>

        {outcome?.state === 'listed' && <AuthenticatorTable rows={outcome.rows} />}
        {outcome && !failure && outcome.state !== 'loading' && (
          <p className="footnote">
            This list leaves out hardware tokens, even when it is empty. They are below.
          </p>
        )}
        {failure && <FailureFooter failure={failure} onRetry={retry} />}
      </section>
      {/* Another try asks for both lists, so one button is enough. */}
      {tokens && <HardwareTokens outcome={tokens} onRetry={failure?.retryable ? undefined : retry} />}
    </>
  );
}
