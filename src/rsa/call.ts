import type { Outgoing } from '../http/transport.js';
import { RsaFailure } from './failure.js';

export const API_CALLS = ['devices', 'hardware-tokens', 'events', 'lookup', 'search'] as const;
export type ApiCall = (typeof API_CALLS)[number];

/** One request to RSA's API, and how to read its answer. `endpoints.ts` has each kind. */
export interface Call<T = unknown> {
  name: ApiCall;
  /** Whom it is about. */
  subject: string;
  url: string;
  body?: string;
  /** Reads the JSON of a 200, or throws an `RsaFailure`. */
  read(body: unknown): T;
  /** Replaces the failure that was read from a 404, for a call whose 404 must not be taken at its word. */
  notFound?(failure: RsaFailure): RsaFailure;
  /** The call to make in its place if it gets a 404. */
  fallback?: Call<T>;
}

/** Gets a call's JSON by `send`, and reads it. */
export async function makeCall<T>(call: Call<T>, send: (call: Call<T>) => Promise<unknown>): Promise<T> {
  try {
    return call.read(await send(call));
  } catch (error) {
    if (!(error instanceof RsaFailure && error.reason === 'status' && error.details.status === 404))
      throw error;
    if (call.fallback) return makeCall(call.fallback, send);
    throw call.notFound?.(error) ?? error;
  }
}

export function toOutgoing({ url, body }: Call, token: string, deadline: number): Outgoing {
  const headers: Record<string, string> = { authorization: `Bearer ${token}` };
  if (body !== undefined) headers['content-type'] = 'application/json';
  return { url, headers, body, deadline };
}
