import type { Provider } from './config.js';
import type { Page } from './pages.js';

/** In a policy, `;` and `,` are separators, and a source has no query string. */
function toSource(endpoint: string): string {
  const { origin, pathname } = new URL(endpoint);
  return origin + pathname.replace(/[;,]/g, encodeURIComponent);
}

/** The page calls only the token endpoint. It goes to the authorization endpoint, which needs no permission. */
export function policyFor({ directives }: Page, provider: Provider | undefined): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    ...directives,
    'img-src data:',
    `connect-src 'self'${provider ? ` ${toSource(provider.token_endpoint)}` : ''}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}
