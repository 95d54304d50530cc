import type { Status } from './session';
import { openStore } from './storage';

interface Draft {
  text: string;
  /** The subject of the person whose text it is. Undefined while no one has signed in since it was typed. */
  owner: string | undefined;
}

/** Typed text that outlives a sign-in. Once it has an owner, it is shown only while they are signed in. */
export interface Drafts {
  get(name: string): string;
  set(name: string, text: string): void;
  /** Stores them for the next page that this tab loads. Says whether there was room. */
  save(): boolean;
}

const KEY = 'drafts';

export function createDrafts(status: () => Status): Drafts {
  const store = openStore('sessionStorage');
  const drafts = new Map<string, Draft>(JSON.parse(store.get(KEY) ?? '[]'));
  store.remove(KEY);

  function currentOwner(): string | undefined {
    const now = status();
    return now.state === 'signed-in' ? (now.subject ?? '') : undefined;
  }

  return {
    get(name) {
      const draft = drafts.get(name);
      if (!draft) return '';
      draft.owner ??= currentOwner();
      return draft.owner === currentOwner() ? draft.text : '';
    },
    set: (name, text) => void drafts.set(name, { text, owner: currentOwner() }),
    save: () => store.set(KEY, JSON.stringify([...drafts].filter(([, { text }]) => text))),
  };
}
