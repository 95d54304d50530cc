import { createContext, useCallback, useContext, useReducer, useSyncExternalStore } from 'react';
import type { Session } from './session';

export const SessionContext = createContext<Session | undefined>(undefined);

/**
 * Like `useState('')`, for the text of one box. The text outlives the component and a sign-in. When a sign-in ends,
 * the text is hidden until the same person is back.
 */
export function useDraft(name: string): [string, (text: string) => void] {
  const { drafts, subscribe } = useContext(SessionContext) as Session;
  const [, render] = useReducer((count: number) => count + 1, 0);
  const setText = useCallback(
    (text: string) => {
      drafts.set(name, text);
      render();
    },
    [drafts, name],
  );
  return [useSyncExternalStore(subscribe, () => drafts.get(name)), setText];
}
