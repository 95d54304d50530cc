import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Logger } from 'pino';
import type { Transport } from '../../http/transport.js';

export interface GraphiqlOptions {
  graphiql: boolean;
  /** The queries that it opens on. */
  examples: string[];
  transport: Transport;
  log: Logger;
}

/** Answers a request that is for GraphiQL, and says whether it was. */
export type Graphiql = (req: IncomingMessage, res: ServerResponse) => boolean;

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
export function createGraphiql({ graphiql, examples }: GraphiqlOptions): Graphiql {
  let page: Promise<Buffer> | undefined;

  async function render(): Promise<Buffer> {
    const { renderGraphiQL } = await import('@graphql-yoga/render-graphiql');
    const defaultTabs = examples.map((query) => ({ query }));
    // Headers hold a token, and are not to be left in the browser's storage.
    return Buffer.from(
      renderGraphiQL({ title: 'securid-graphql', defaultTabs, shouldPersistHeaders: false }),
    );
  }

  return (req, res) => {
    if (!graphiql || req.method !== 'GET' || !req.headers.accept?.includes('text/html')) return false;
    const path = req.url?.split('?', 1)[0];
    if (path === '/') return Boolean(res.writeHead(302, { location: 'graphql' }).end());
    if (path !== '/graphql' && path !== '/graphql/') return false;
    page ??= render();
    const headers = { 'content-type': 'text/html; charset=utf-8', 'content-security-policy': POLICY };
    void page.then((body) => res.writeHead(200, headers).end(body));
    return true;
  };
}
