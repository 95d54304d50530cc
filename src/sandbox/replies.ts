import { STATUS_CODES } from 'node:http';
import type { Fault } from './directory.js';

export interface Reply {
  status: number;
  /** A string is sent as a web page, anything else as JSON. */
  body: unknown;
  headers?: Record<string, string>;
}

export function problem(status: number, description: string): Reply {
  const name = STATUS_CODES[status]?.toUpperCase().replaceAll(' ', '_');
  return { status, body: { code: `${status} ${name}`, description } };
}

export function forbidden(message: string, path: string): Reply {
  return { status: 403, body: { timestamp: Date.now(), status: 403, error: 'Forbidden', message, path } };
}

export function tooManyRequests(retryAfterSeconds: number | undefined): Reply {
  const reply = problem(429, 'Too many requests.');
  if (retryAfterSeconds !== undefined) reply.headers = { 'retry-after': String(retryAfterSeconds) };
  return reply;
}

export const unknownUser = (name: string): Reply => problem(404, `User ${name} not found`);

/** What each named user's devices call gets. Undefined is no answer at all. */
export const FAULT_REPLIES: Record<Fault, (path: string) => Reply | undefined> = {
  'bad-request': () => problem(400, 'User ID is not provided.'),
  'not-found': () => unknownUser('not-found'),
  // Longer than the service's default deadline, so that the caller sees the error instead of a retry.
  'rate-limited': () => tooManyRequests(12),
  forbidden: (path) => forbidden('Not authorized to perform the request', path),
  'server-error': () => problem(500, 'An internal error occurred.'),
  unavailable: () => problem(503, 'The service is unavailable.'),
  timeout: () => undefined,
  'bad-response': () => ({ status: 200, body: '<!doctype html><title>Sign in</title>' }),
};
