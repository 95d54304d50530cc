// The form in which GraphiQL reads its tabs from storage.
import type { Tab } from './merge-tabs';

export interface TabState {
  tabs: Tab[];
  activeTabIndex: number;
}

export const NO_TABS: TabState = { tabs: [], activeTabIndex: 0 };

export function parseTabState(text: string | null): TabState {
  try {
    const { tabs, activeTabIndex } = JSON.parse(text ?? '');
    return { tabs: tabs.filter(Boolean), activeTabIndex };
  } catch {
    return NO_TABS;
  }
}

/** The ids are made anew, since two pages may each have changed the tab that had one id. */
export const formatTabState = ({ tabs, activeTabIndex }: TabState): string =>
  JSON.stringify({
    activeTabIndex,
    tabs: tabs.map(({ title, query, variables, operationName }, index) => ({
      id: String(index),
      title,
      query: query ?? null,
      variables: variables ?? null,
      operationName: operationName ?? null,
      headers: null,
      response: null,
    })),
  });
