import { useEffect, useState } from 'react';
import type { Row } from '../../../src/files/table';
import type { Message, Reading, Task } from './worker';

/** Time for the next key, while someone types a list. */
const TYPING_MS = 250;
const NO_READER =
  'The part of this page that reads lists could not be loaded. Check your connection, or reload the page.';

/** What is in this file or pasted text. Undefined while it is being read. */
export function useReading(task: Task | undefined, startWorker: () => Worker): Reading | undefined {
  const [done, setDone] = useState<{ task: Task; reading: Reading }>();

  useEffect(() => {
    if (!task) return;
    const parts: Row[][][] = [];
    let worker: Worker | undefined;
    function receive(message: Message) {
      if ('rows' in message) {
        parts[message.grid] = [...(parts[message.grid] ?? []), message.rows];
        return;
      }
      worker?.terminate();
      if ('file' in message)
        for (const [index, grid] of message.file.grids.entries()) grid.rows = parts[index]?.flat() ?? [];
      if (task) setDone({ task, reading: message });
    }
    function read() {
      worker = startWorker();
      worker.onmessage = ({ data }) => receive(JSON.parse(data));
      worker.onerror = () => receive({ fault: NO_READER });
      worker.postMessage(task);
    }
    const timer = setTimeout(read, task.source instanceof File ? 0 : TYPING_MS);
    return () => {
      clearTimeout(timer);
      worker?.terminate();
    };
  }, [task, startWorker]);

  return done?.task === task ? done?.reading : undefined;
}
