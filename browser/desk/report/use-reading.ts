import { useEffect, useState } from 'react';
import type { Reading } from '../files/worker';

/** Time for the next key, while someone types a list. */
const TYPING_MS = 250;
const NO_READER =
  'The part of this page that reads lists could not be loaded. Check your connection, or reload the page.';

/** What is in this file or pasted text. Undefined while it is being read. */
export function useReading(source: Blob | undefined, startWorker: () => Worker): Reading | undefined {
  const [done, setDone] = useState<{ source: Blob; reading: Reading }>();

  useEffect(() => {
    if (!source) return;
    let worker: Worker | undefined;
    function finish(reading: Reading) {
      worker?.terminate();
      if (source) setDone({ source, reading });
    }
    function read() {
      worker = startWorker();
      worker.onmessage = ({ data }) => finish(JSON.parse(data));
      worker.onerror = () => finish({ fault: NO_READER });
      worker.postMessage(source);
    }
    const timer = setTimeout(read, source instanceof File ? 0 : TYPING_MS);
    return () => {
      clearTimeout(timer);
      worker?.terminate();
    };
  }, [source, startWorker]);

  return done?.source === source ? done?.reading : undefined;
}
