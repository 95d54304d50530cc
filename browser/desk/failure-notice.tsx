import type { ReactNode } from 'react';
import { describeFailure } from '../../src/client/describe-failure';
import type { Failure } from '../../src/client/part';

interface Props {
  failure: Failure;
  /** What is unknown because of it. */
  meaning?: string;
  /** Takes the place of the usual advice, which is for the help desk. */
  advice?: string;
  children?: ReactNode;
}

export function FailureNotice({ failure, meaning, advice, children }: Props) {
  const { cause, advice: usualAdvice } = describeFailure(failure);
  const isFault =
    !failure.isNoSuchUser &&
    !/^(BAD_USER_INPUT|UNAUTHENTICATED|FORBIDDEN|RATE_LIMITED|GATEWAY_LIMITED)$/.test(failure.code);
  return (
    <div className={`notice ${isFault ? 'error' : 'warning'}`}>
      <div role="alert">
        <strong>{cause}</strong>
        <p>
          {meaning} {advice ?? usualAdvice}
        </p>
      </div>
      {children}
      {failure.requestId && !failure.isNoSuchUser && (
        <p className="footnote">
          For support: <code>{failure.code}</code>, request <code>{failure.requestId}</code>
        </p>
      )}
    </div>
  );
}
