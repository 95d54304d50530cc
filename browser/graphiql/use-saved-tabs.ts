import { useGraphiQL } from '@graphiql/react';
import { useCallback, useEffect } from 'react';
import type { GraphiqlStorage } from './storage';

/** Saves the tabs when they change, and when the page is left. Gives a function that saves them now. */
export function useSavedTabs(storage: GraphiqlStorage): () => boolean {
  const { tabs, activeTabIndex, queryEditor, variableEditor } = useGraphiQL((state) => state);

  const save = useCallback(() => {
    // Until the editors have loaded, nothing can have been typed.
    if (!queryEditor || !variableEditor) return storage.saveTabs({ tabs, activeTabIndex });
    // An edit reaches GraphiQL's own state only after a pause in the typing.
    const edited = { query: queryEditor.getValue(), variables: variableEditor.getValue() };
    return storage.saveTabs({
      tabs: tabs.map((tab, index) => (index === activeTabIndex ? { ...tab, ...edited } : tab)),
      activeTabIndex,
    });
  }, [storage, tabs, activeTabIndex, queryEditor, variableEditor]);

  useEffect(() => {
    save();
    addEventListener('pagehide', save);
    // Local storage has no lock, so a page that writes at the same moment as this one can undo its write.
    const repair = () => storage.lacksOwnTab() && save();
    addEventListener('storage', repair);
    return () => {
      removeEventListener('pagehide', save);
      removeEventListener('storage', repair);
    };
  }, [storage, save]);

  return save;
}
