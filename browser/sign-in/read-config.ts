import type { PageConfig } from '../../src/server/pages/config';

/** What the service put into a page. */
export const configOf = (page: Document): PageConfig =>
  JSON.parse((page.getElementById('config') as HTMLElement).textContent);

/** This page's config. Read it first, since it may correct the address. */
export function readConfig(): PageConfig {
  const config = configOf(document);
  if (config.moveTo) {
    const path = location.pathname.replace(/\/$/, '') + config.moveTo;
    history.replaceState(null, '', location.origin + path + location.search);
  }
  return config;
}
