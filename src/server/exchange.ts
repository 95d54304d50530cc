import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Plugin } from 'graphql-yoga';
import type { Caller } from '../callers/caller.js';
import type { Context } from '../schema/builder.js';
import type { AuditTrail } from './telemetry/audit-trail.js';

/** One HTTP request for GraphQL. The plugins fill in the optional parts as it goes. */
export interface Exchange {
  req: IncomingMessage;
  res: ServerResponse;
  requestId: string;
  arrivedAt: number;
  caller?: Caller;
  trail?: AuditTrail;
  audited?: true;
}

export interface ServerContext {
  exchange: Exchange;
}

export type ServerPlugin = Plugin<Context & ServerContext, ServerContext>;

export function createExchange(req: IncomingMessage, res: ServerResponse): Exchange {
  // A gateway's id is kept, so that one search finds the request in both logs.
  const given = req.headers['x-request-id'];
  const requestId = typeof given === 'string' && /^[\w-]{1,64}$/.test(given) ? given : randomUUID();
  return { req, res, requestId, arrivedAt: performance.now() };
}

export const hasDisconnected = ({ res }: Exchange): boolean => res.req.socket.destroyed;
