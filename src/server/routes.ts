import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { createExchange } from './exchange.js';
import { createGraphiql } from './graphiql/page.js';
import { measured } from './telemetry/measure.js';
import { createGraphqlHandler, type GraphqlOptions } from './yoga.js';

export interface RouterOptions extends GraphqlOptions {
  /** The queries that GraphiQL opens on. Undefined turns it off. */
  graphiql: string[] | undefined;
}

function sendJson(res: ServerResponse, status: number, body: unknown): void {
  res.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
}

const wantsPage = (req: IncomingMessage): boolean =>
  req.method === 'GET' && (req.headers.accept?.includes('text/html') ?? false);

export function createRouter(options: RouterOptions): RequestListener {
  const { metrics, corsOrigins } = options;
  const graphql = createGraphqlHandler(options);
  const graphiql = options.graphiql && createGraphiql(options.graphiql);

  return (req, res) => {
    res.setHeader('cache-control', 'no-store');
    res.setHeader('x-content-type-options', 'nosniff');
    switch (req.url?.split('?', 1)[0]) {
      case '/graphql':
      case '/graphql/': {
        if (graphiql && wantsPage(req)) return graphiql(res);
        // Yoga builds a URL from this header, and answers a malformed one with a stack trace.
        req.headers.host = 'localhost';
        const exchange = createExchange(req, res);
        res.setHeader('x-request-id', exchange.requestId);
        if (corsOrigins.length > 0) res.setHeader('vary', 'Origin');
        return measured(exchange, metrics, () => graphql(exchange));
      }
      // Neither checks RSA, the issuer or Redis. All replicas would fail such a check together, and callers would
      // get a dead connection instead of an error code.
      case '/healthz':
      case '/readyz':
        return sendJson(res, 200, { status: 'ok' });
      case '/metrics':
        return metrics.registry.metrics().then((text) => {
          res.writeHead(200, { 'content-type': metrics.registry.contentType }).end(text);
        });
      case '/':
        if (graphiql && wantsPage(req)) return res.writeHead(302, { location: 'graphql' }).end();
    }
    sendJson(res, 404, { errors: [{ message: 'Not found. GraphQL is at /graphql.' }] });
  };
}
