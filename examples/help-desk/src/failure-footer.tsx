import type { Failure } from './outcome';
import { RetryButton } from './retry-button';

export function FailureFooter({ failure, onRetry }: { failure: Failure; onRetry?(): void }) {
  return (
    <>
      {failure.retryable && onRetry && (
        <RetryButton waitSeconds={failure.retryAfterSeconds ?? 0} onRetry={onRetry} />
      )}
      {failure.requestId && (
        <p className="footnote">
          For support: <code>{failure.code}</code>, request <code>{failure.requestId}</code>
        </p>
      )}
    </>
  );
}
