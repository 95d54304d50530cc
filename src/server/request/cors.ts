import type { CORSOptions } from 'graphql-yoga';

/** Yoga's own list of origins answers all others with `null`, and that lets in every sandboxed frame. */
export function allowOnly(origins: string[]): false | ((request: Request) => CORSOptions) {
  if (origins.length === 0) return false;
  return (request) => {
    const origin = request.headers.get('origin') ?? '';
    if (!origins.includes(origin)) return false;
    return {
      origin,
      credentials: false,
      methods: ['GET', 'POST'],
      exposedHeaders: ['x-request-id'],
      maxAge: 600,
    };
  };
}
