/** What is stored of one of GraphiQL's tabs. It has no headers and no answer. */
export interface Tab {
  title: string;
  query: string | null;
  variables?: string | null;
  operationName: string | null;
}

export const contentOf = ({ query, variables }: Tab): string =>
  JSON.stringify([query ?? '', variables ?? '']);

/**
 * Several pages store their tabs in one list. A page replaces only the tabs that it had when it last read or wrote the
 * list, and keeps those that others have added or changed. Its own come first.
 */
export function mergeTabs({ own, previous, stored }: Record<'own' | 'previous' | 'stored', Tab[]>): Tab[] {
  const known = new Set([...own, ...previous].map(contentOf));
  return [...own, ...stored.filter((tab) => !known.has(contentOf(tab)))];
}
