import type { PageConfig } from '../../src/server/pages/config';

/** The page's path, with a proxy's prefix, and the same whether or not a last slash was typed. */
export const ownPath = (): string => location.pathname.replace(/\/(graphql|desk)\/$/, '/$1');

/** What the service put into the page. Read it first, since it may correct the address. */
export function readConfig(): PageConfig {
  const config: PageConfig = JSON.parse((document.getElementById('config') as HTMLElement).textContent);
  if (config.moveTo) {
    const path = location.pathname.replace(/\/$/, '') + config.moveTo;
    history.replaceState(null, '', location.origin + path + location.search);
  }
  return config;
}
