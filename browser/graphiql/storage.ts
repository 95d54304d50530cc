import type { GraphiQLProps } from 'graphiql';
import { openStore, type Store } from '../sign-in/storage';
import { contentOf, mergeTabs } from './merge-tabs';
import { formatTabState, parseTabState, type TabState } from './tab-state';

const PREFIX = 'graphiql:';
const TABS = `${PREFIX}tabState`;

export type GraphiqlStorage = NonNullable<GraphiQLProps['storage']> & {
  /** Says whether they were stored. */
  saveTabs(state: TabState): boolean;
  /** Whether another page has stored a list that lacks one of this page's tabs. */
  lacksOwnTab(): boolean;
};

/** Version 0.1.0 kept one set for the whole origin. It is copied, as it may belong to another path too. */
function copyFromOrigin(store: Store): void {
  if (store.get('opened')) return;
  const origin = openStore('localStorage', PREFIX);
  for (const name of origin.names()) if (name !== 'headers') store.set(PREFIX + name, origin.get(name) ?? '');
  store.set('opened', 'true');
}

const contentsOf = ({ tabs }: TabState): string => tabs.map(contentOf).join();

/**
 * GraphiQL's storage, apart from that of any other GraphiQL on this origin. GraphiQL would write its tabs late, and
 * over those of other pages. So it only reads them, and `saveTabs` writes them.
 */
export function createStorage(): GraphiqlStorage {
  const store = openStore('localStorage');
  copyFromOrigin(store);
  const keys = () => store.names().filter((name) => name.startsWith(PREFIX));
  let own = parseTabState(store.get(TABS));
  let lastStored = own.tabs;
  /** The tabs that were open at "Clear data" in GraphiQL's settings, which are not to be stored again. */
  let cleared: string | undefined;

  const fromTabs: Record<string, () => string | null> = {
    [TABS]: () => (own.tabs.length > 0 ? formatTabState(own) : null),
    [`${PREFIX}query`]: () => own.tabs[own.activeTabIndex]?.query ?? null,
    [`${PREFIX}variables`]: () => own.tabs[own.activeTabIndex]?.variables ?? null,
  };

  return {
    getItem: (key) => (fromTabs[key] ? fromTabs[key]() : store.get(key)),
    setItem: (key, value) => void (fromTabs[key] || store.set(key, value)),
    removeItem: store.remove,
    clear() {
      keys().forEach(store.remove);
      cleared = contentsOf(own);
    },
    get length() {
      return keys().length;
    },
    lacksOwnTab() {
      const stored = parseTabState(store.get(TABS)).tabs.map(contentOf);
      return stored.length > 0 && own.tabs.some((tab) => !stored.includes(contentOf(tab)));
    },
    saveTabs(state) {
      own = state;
      if (contentsOf(own) === cleared) return false;
      const stored = parseTabState(store.get(TABS)).tabs;
      const tabs = mergeTabs({ own: own.tabs, previous: lastStored, stored });
      const isStored = store.set(TABS, formatTabState({ ...own, tabs }));
      if (isStored) lastStored = own.tabs;
      return isStored;
    },
  };
}
