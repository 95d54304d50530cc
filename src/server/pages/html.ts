import type { PageConfig } from './config.js';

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
