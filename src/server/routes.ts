import type { RequestListener, ServerResponse } from 'node:http';
import { createEndpoints, type EndpointOptions } from './endpoints.js';
import type { Pages } from './pages/serve.js';
import { pathOf } from './paths.js';
import type { Metrics } from './telemetry/metrics.js';

export interface RouterOptions extends EndpointOptions {
  pages: Pages;
  isReady(): boolean;
  /** False where the metrics have a port of their own. */
  servesMetrics: boolean;
}

const NO_DESK =
  'Not found. The help desk page needs HELP_DESK=true where NODE_ENV is production, and FEDERATION_PATH where FEDERATION_KEY is set.';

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

export function createRouter(options: RouterOptions): RequestListener {
  const { metrics, pages, isReady, servesMetrics } = options;
  const endpoints = createEndpoints(options);

  return (req, res) => {
    setCommonHeaders(res);
    if (pages(req, res)) return;
    const path = pathOf(req);
    const graphql = endpoints.get(path);
    if (graphql) return graphql(req, res);
    switch (path) {
      // Neither checks RSA, the issuer or Redis. All replicas would fail such a check together, and callers would
      // get a dead connection instead of an error code.
      case '/healthz':
        return sendJson(res, 200, { status: 'ok' });
      case '/readyz':
        return isReady() ? sendJson(res, 200, { status: 'ok' }) : sendJson(res, 503, { status: 'stopping' });
      case '/metrics':
        if (servesMetrics) return sendMetrics(res, metrics);
    }
    const message = /^\/desk\/?$/.test(path) ? NO_DESK : 'Not found. GraphQL is at /graphql.';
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
