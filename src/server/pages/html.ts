import type { PageConfig, Provider } from './config.js';
import type { Page } from './pages.js';

interface Parts {
  title: string;
  script: string;
  style: string;
  config: PageConfig;
}

/** Only the config may hold text from outside, so only it is escaped. */
export function renderHtml({ title, script, style, config }: Parts): string {
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title}</title>
    <link rel="icon" href="data:,">
    <link rel="stylesheet" href="${style}">
    <script type="application/json" id="config">${JSON.stringify(config).replaceAll('<', '\\u003c')}</script>
    <script type="module" src="${script}"></script>
  </head>
  <body>
    <div id="root">Loading…</div>
  </body>
</html>
`;
}

/** In a policy, `;` and `,` are separators, and a source has no query string. */
function toSource(endpoint: string): string {
  const { origin, pathname } = new URL(endpoint);
  return origin + pathname.replace(/[;,]/g, encodeURIComponent);
}

/** The page calls only the token endpoint. It goes to the authorization endpoint, which needs no permission. */
export function policyFor({ allows }: Page, provider: Provider | undefined): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    ...allows,
    'img-src data:',
    `connect-src 'self'${provider ? ` ${toSource(provider.token_endpoint)}` : ''}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}
