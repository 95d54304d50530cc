import type { RequestListener, ServerResponse } from 'node:http';
import { createExchange } from './exchange.js';
import type { Graphiql } from './graphiql/page.js';
import { measured } from './telemetry/measure.js';
import { createGraphqlHandler, type GraphqlOptions } from './yoga.js';

export interface RouterOptions extends GraphqlOptions {
  graphiql: Graphiql;
}

function sendJson(res: ServerResponse, status: number, body: unknown): void {
  res.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
}

export function createRouter(options: RouterOptions): RequestListener {
  const { metrics, corsOrigins, graphiql } = options;
  const graphql = createGraphqlHandler(options);

  return (req, res) => {
    res.setHeader('cache-control', 'no-store');
    res.setHeader('x-content-type-options', 'nosniff');
    if (graphiql(req, res)) return;
    switch (req.url?.split('?', 1)[0]) {
      case '/graphql':
      case '/graphql/': {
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
    }
    sendJson(res, 404, { errors: [{ message: 'Not found. GraphQL is at /graphql.' }] });
  };
}
