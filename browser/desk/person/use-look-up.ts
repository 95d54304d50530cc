import { useEffect, useState } from 'react';
import { NO_CACHE } from '../../../src/client/ask';
import type { Found, Hits, LookUpOptions } from './look-up';

export interface Question {
  /** What the answer is shown under, until a person's own name is known. */
  title: string;
  find(options: LookUpOptions): Promise<Found>;
  /** The hits from which this person was picked, which stay on screen. */
  from?: Hits;
  hitId?: string;
  /** The text that was typed, if that is what is asked. */
  typed?: string;
}

export interface Request extends Omit<LookUpOptions, 'signal' | 'headers'> {
  question: Question;
}

export interface Fetched extends Found {
  /** By `Date.now()`. The page always skips the service's cache, so nothing in the answer is older. */
  askedAt: number;
}

/** Undefined while it loads. An answer is kept with its request, so it never shows under another one. */
export function useAnswer<Asked, Answer>(
  request: Asked | undefined,
  load: (request: Asked, signal: AbortSignal) => Promise<Answer>,
): Answer | undefined {
  const [loaded, setLoaded] = useState<{ request: Asked; answer: Answer }>();

  useEffect(() => {
    if (!request) return;
    const controller = new AbortController();
    const { signal } = controller;
    void load(request, signal).then((answer) => signal.aborted || setLoaded({ request, answer }));
    return () => controller.abort();
  }, [request, load]);

  return loaded?.request === request ? loaded?.answer : undefined;
}

async function lookUp(request: Request, signal: AbortSignal): Promise<Fetched> {
  const askedAt = Date.now();
  return { ...(await request.question.find({ ...request, signal, headers: NO_CACHE })), askedAt };
}

export const useLookUp = (request: Request | undefined): Fetched | undefined => useAnswer(request, lookUp);
