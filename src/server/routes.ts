import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { createExchange } from './exchange.js';
import type { Pages } from './pages/serve.js';
import { measured } from './telemetry/measure.js';
import type { Metrics } from './telemetry/metrics.js';
import { createGraphqlHandler, type GraphqlOptions } from './yoga.js';

export interface RouterOptions extends GraphqlOptions {
  pages: Pages;
  isReady(): boolean;
  /** False where the metrics have a port of their own. */
  servesMetrics: boolean;
}

const NO_DESK =
  'Not found. The help desk page needs HELP_DESK=true where NODE_ENV is production, and is never there under FEDERATION_KEY.';

const pathOf = ({ url = '' }: IncomingMessage): string =>
  url.includes('?') ? url.slice(0, url.indexOf('?')) : url;

function setCommonHeaders(res: ServerResponse): void {
  res.setHeader('cache-control', 'no-store');
  res.setHeader('x-content-type-options', 'nosniff');
}

function sendJson(res: ServerResponse, status: number, body: unknown): void {
  res.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
}

async function sendMetrics(res: ServerResponse, { registry }: Metrics): Promise<void> {
  const text = await registry.metrics();
  res.writeHead(200, { 'content-type': registry.contentType }).end(text);
}

function adaptHeadersForYoga({ headers }: IncomingMessage): void {
  // It builds a URL from this header, and answers a malformed one with a stack trace.
  headers.host = 'localhost';
  // It knows one spelling of UTF-8, and answers the others with 406.
  if (headers.accept?.includes('=')) {
    headers.accept = headers.accept.replace(/charset=("?)utf-?8\1/gi, 'charset=utf-8');
  }
}

export function createRouter(options: RouterOptions): RequestListener {
  const { metrics, corsOrigins, pages, isReady, servesMetrics } = options;
  const graphql = createGraphqlHandler(options);

  return (req, res) => {
    setCommonHeaders(res);
    if (pages(req, res)) return;
    switch (pathOf(req)) {
      case '/graphql':
      case '/graphql/': {
        adaptHeadersForYoga(req);
        const exchange = createExchange(req, res);
        res.setHeader('x-request-id', exchange.requestId);
        if (corsOrigins.length > 0) res.setHeader('vary', 'Origin');
        return measured(exchange, metrics, () => graphql(exchange));
      }
      // Neither checks RSA, the issuer or Redis. All replicas would fail such a check together, and callers would
      // get a dead connection instead of an error code.
      case '/healthz':
        return sendJson(res, 200, { status: 'ok' });
      case '/readyz':
        return isReady() ? sendJson(res, 200, { status: 'ok' }) : sendJson(res, 503, { status: 'stopping' });
      case '/metrics':
        if (servesMetrics) return sendMetrics(res, metrics);
    }
    const message = /^\/desk\/?$/.test(pathOf(req)) ? NO_DESK : 'Not found. GraphQL is at /graphql.';
    sendJson(res, 404, { errors: [{ message }] });
  };
}

/** For a port that has only the metrics. */
export function createMetricsRouter(metrics: Metrics): RequestListener {
  return (req, res) => {
    setCommonHeaders(res);
    if (pathOf(req) === '/metrics') return sendMetrics(res, metrics);
    sendJson(res, 404, { errors: [{ message: 'Not found. This port has only /metrics.' }] });
  };
}
