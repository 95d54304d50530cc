import type { IncomingMessage, RequestListener } from 'node:http';
import type { Federation } from '../schema/federation/options.js';
import { createExchange } from './exchange.js';
import { pathOf } from './paths.js';
import { measureRequest } from './telemetry/measure.js';
import { createGraphqlHandlers, type GraphqlOptions } from './yoga.js';

export interface EndpointOptions extends GraphqlOptions {
  federation: Federation | undefined;
  /** Where the subgraph is served beside the default schema. Without it, the subgraph takes that one's place. */
  federationPath: string | undefined;
}

function adaptForYoga(req: IncomingMessage): void {
  const { headers, url = '' } = req;
  // It answers at this path alone.
  req.url = `/graphql${url.slice(pathOf(req).length)}`;
  // It builds a URL from this header, and answers a malformed one with a stack trace.
  headers.host = 'localhost';
  // It knows one spelling of UTF-8, and answers the others with 406.
  if (headers.accept?.includes('=')) {
    headers.accept = headers.accept.replace(/charset=("?)utf-?8\1/gi, 'charset=utf-8');
  }
}

/** What answers GraphQL at each path, with and without a slash at its end. */
export function createEndpoints(options: EndpointOptions): Map<string, RequestListener> {
  const { federation, federationPath, corsOrigins, metrics } = options;
  const handlerFor = createGraphqlHandlers(options);
  const endpoints = new Map<string, RequestListener>();

  function add(path: string, subgraph?: Federation): void {
    const handle = handlerFor(subgraph);
    const listener: RequestListener = (req, res) => {
      adaptForYoga(req);
      const exchange = createExchange(req, res);
      res.setHeader('x-request-id', exchange.requestId);
      if (corsOrigins.length > 0) res.setHeader('vary', 'Origin');
      measureRequest(exchange, metrics, () => handle(exchange));
    };
    endpoints.set(path, listener).set(`${path}/`, listener);
  }

  if (federationPath) add('/graphql');
  add(federationPath ?? '/graphql', federation);
  return endpoints;
}
