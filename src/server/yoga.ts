import type { IncomingMessage, ServerResponse } from 'node:http';
import { createYoga } from 'graphql-yoga';
import type { Logger } from 'pino';
import type { Federation } from '../schema/federation/options.js';
import { createSchema } from '../schema/index.js';
import { useErrors } from './errors/codes.js';
import type { Exchange, ServerContext, ServerPlugin } from './exchange.js';
import { useDocuments } from './limits/documents.js';
import { useLimits } from './limits/lookups.js';
import { useJsonBody } from './request/body.js';
import { type ContextOptions, useReader } from './request/caller.js';
import { allowOnly } from './request/cors.js';
import { useHeaderChecks } from './request/headers.js';
import { usePersistedQueries } from './request/persisted-queries.js';
import { type AuditLog, useAudit } from './telemetry/audit.js';
import { useErrorCounts } from './telemetry/measure.js';
import { useCompiledQueries } from './tunings/compile.js';
import { useLongLists } from './tunings/long-lists.js';
import './tunings/kept-promise.js';
import type { Metrics } from './telemetry/metrics.js';

export interface GraphqlOptions extends ContextOptions {
  corsOrigins: string[];
  maxLookups: number;
  log: Logger;
  audit: AuditLog;
  metrics: Metrics;
}

export type Handler = (exchange: Exchange) => void;

function createHandler(
  options: GraphqlOptions,
  federation: Federation | undefined,
  shared: ServerPlugin[],
  execution: ServerPlugin[],
): Handler {
  const { log, metrics, maxLookups } = options;
  const yoga = createYoga<ServerContext>({
    schema: createSchema(federation),
    cors: allowOnly(options.corsOrigins),
    // Each of these is done by a plugin below, or by the router.
    graphiql: false,
    landingPage: false,
    logging: false,
    maskedErrors: false,
    maxRequestBodySize: false,
    multipart: false,
    parserAndValidationCache: false,
    // Limits come before execution, which they stop. Errors come before all that reports them: traces, the audit
    // line and the counts see an error only as the caller does.
    plugins: [
      useHeaderChecks(),
      useJsonBody(),
      ...shared,
      useLimits(maxLookups),
      useReader(options),
      useErrors(log),
      ...execution,
      useAudit(options.audit),
      useErrorCounts(metrics),
      useLongLists(),
    ],
  });
  const listener: (req: IncomingMessage, res: ServerResponse, context: ServerContext) => void =
    yoga.requestListener;
  return (exchange) => listener(exchange.req, exchange.res, { exchange });
}

/** Gives a function that makes the handler for one schema. All such handlers have the same guards. */
export function createGraphqlHandlers(options: GraphqlOptions): (federation?: Federation) => Handler {
  // One of each cache, so that their bounds hold for the process.
  const shared = [usePersistedQueries(), useDocuments()];

  return (federation) => {
    const usual = createHandler(options, federation, shared, [useCompiledQueries()]);
    // Tracing wraps every resolver of its schema, so traced requests get a server of their own, built on first use.
    let traced: Promise<Handler> | undefined;
    return (exchange) => {
      if (exchange.req.headers['apollo-federation-include-trace'] !== 'ftv1') return usual(exchange);
      traced ??= import('./telemetry/inline-trace.js').then(({ useInlineTrace }) =>
        createHandler(options, federation, shared, useInlineTrace()),
      );
      void traced.then((handle) => handle(exchange));
    };
  };
}
