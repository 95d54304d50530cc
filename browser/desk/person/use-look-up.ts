import { useEffect, useState } from 'react';
import type { Found, Hits, LookUpOptions } from './look-up';

export interface Question {
  /** What the answer is shown under. */
  title: string;
  find(options: LookUpOptions): Promise<Found>;
  /** The hits from which this person was picked, which stay on screen. */
  from?: Hits;
  hitId?: string;
  /** The text that was typed, if that is what is asked. */
  typed?: string;
}

export interface Request extends Omit<LookUpOptions, 'signal'> {
  question: Question;
}

/** Undefined while it loads. An answer is kept with its request, so it never shows under another one. */
export function useLookUp(request: Request | undefined): Found | undefined {
  const [answer, setAnswer] = useState<{ request: Request; found: Found }>();

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    void request?.question.find({ ...request, signal }).then((found) => {
      if (!signal.aborted) setAnswer({ request, found });
    });
    return () => controller.abort();
  }, [request]);

  return answer?.request === request ? answer?.found : undefined;
}
