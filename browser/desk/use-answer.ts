import { useEffect, useReducer, useState } from 'react';

export type Load<Answer> = (signal: AbortSignal) => Promise<Answer>;

/**
 * Calls `load` whenever it changes, so memoise it. The answer is undefined while it loads, and is kept with the call
 * that brought it, so a late one never shows under another question.
 */
export function useAnswer<Answer>(load: Load<Answer> | undefined) {
  const [attempt, reload] = useReducer((count: number) => count + 1, 0);
  const [loaded, setLoaded] = useState<{ load: Load<Answer>; attempt: number; answer: Answer }>();

  useEffect(() => {
    if (!load) return;
    const controller = new AbortController();
    const { signal } = controller;
    void load(signal).then((answer) => signal.aborted || setLoaded({ load, attempt, answer }));
    return () => controller.abort();
  }, [load, attempt]);

  const isCurrent = loaded?.load === load && loaded?.attempt === attempt;
  return { answer: isCurrent ? loaded.answer : undefined, reload };
}
