import { useEffect, useState } from 'react';

function useCountdown(seconds: number): number {
  const [left, setLeft] = useState(seconds);
  useEffect(() => {
    // By the clock and not by counting ticks, which a background tab slows down.
    const end = Date.now() + seconds * 1000;
    const timer = setInterval(() => {
      setLeft(Math.max(0, Math.ceil((end - Date.now()) / 1000)));
      if (Date.now() >= end) clearInterval(timer);
    }, 250);
    return () => clearInterval(timer);
  }, [seconds]);
  return left;
}

export function RetryButton({
  waitSeconds = 0,
  onRetry,
}: {
  waitSeconds: number | undefined;
  onRetry(): void;
}) {
  const left = useCountdown(waitSeconds);
  // Unlike `disabled`, `aria-disabled` lets the keyboard reach the button and wait there.
  return (
    <button type="button" aria-disabled={left > 0} onClick={left > 0 ? undefined : onRetry}>
      {left > 0 ? `Try again in ${left} s` : 'Try again'}
    </button>
  );
}
