import type { ServerResponse } from 'node:http';

// The page is one file, with its fonts as data and its workers as blobs. The policy holds it to that.
const POLICY = [
  "default-src 'none'",
  "script-src 'unsafe-inline' blob:",
  "style-src 'unsafe-inline'",
  'img-src data:',
  'font-src data:',
  "connect-src 'self'",
  "frame-ancestors 'none'",
].join('; ');

/** Serves GraphiQL, with a tab for each example. Its 9 MB are loaded when someone first opens it. */
export function createGraphiql(examples: string[]): (res: ServerResponse) => Promise<void> {
  let page: Promise<Buffer> | undefined;

  async function render(): Promise<Buffer> {
    const { renderGraphiQL } = await import('@graphql-yoga/render-graphiql');
    const defaultTabs = examples.map((query) => ({ query }));
    // Headers hold a token, and are not to be left in the browser's storage.
    return Buffer.from(
      renderGraphiQL({ title: 'securid-graphql', defaultTabs, shouldPersistHeaders: false }),
    );
  }

  return async (res) => {
    page ??= render();
    const body = await page;
    res
      .writeHead(200, { 'content-type': 'text/html; charset=utf-8', 'content-security-policy': POLICY })
      .end(body);
  };
}
