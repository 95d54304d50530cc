import { useMemo } from 'react';
import { type Ask, NO_CACHE } from '../../../src/client/ask';
import type { Rights } from '../rights';
import { useAnswer } from '../use-answer';
import type { Find, Found } from './look-up';

export interface Fetched extends Found {
  /** By `Date.now()`. The page always skips the service's cache, so nothing in the answer is older. */
  askedAt: number;
}

/** It waits until the rights are known, and asks again when they change, as they do at a sign-in. */
export function useLookUp(ask: Ask, rights: Rights | undefined, find: Find | undefined) {
  const load = useMemo(() => {
    if (!rights || !find) return undefined;
    return async (signal: AbortSignal): Promise<Fetched> => {
      const askedAt = Date.now();
      const found = await find({ ask, readsDirectory: rights.readDirectory, signal, headers: NO_CACHE });
      return { ...found, askedAt };
    };
  }, [ask, rights, find]);
  return useAnswer(load);
}
