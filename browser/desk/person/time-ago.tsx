import { useEffect, useState } from 'react';
import { formatTime } from '../wording';

const RELATIVE = new Intl.RelativeTimeFormat('en');
const MINUTE_MS = 60_000;

function formatAgo(ms: number): string {
  const minutes = Math.floor(ms / MINUTE_MS);
  const hours = Math.floor(minutes / 60);
  if (minutes < 1) return 'just now';
  if (hours < 1) return RELATIVE.format(-minutes, 'minute');
  return hours < 48 ? RELATIVE.format(-hours, 'hour') : RELATIVE.format(-Math.floor(hours / 24), 'day');
}

/** Such as "5 minutes ago". It stays true while the page is left open. */
export function TimeAgo({ time }: { time: string }) {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), MINUTE_MS / 4);
    return () => clearInterval(timer);
  }, []);
  return (
    <time dateTime={time} title={formatTime(time)}>
      {formatAgo(now - Date.parse(time))}
    </time>
  );
}
