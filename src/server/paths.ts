import type { IncomingMessage } from 'node:http';

/** The paths that the service has whatever its settings are. */
export const OWN_PATHS = ['/', '/graphql', '/desk', '/healthz', '/readyz', '/metrics'];

export const pathOf = ({ url = '' }: IncomingMessage): string =>
  url.includes('?') ? url.slice(0, url.indexOf('?')) : url;
