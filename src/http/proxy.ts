import type { SecureContext } from 'node:tls';

export interface Network {
  proxy?: URL | undefined;
  /** `NO_PROXY`. */
  noProxy?: string | undefined;
  /** The certificates to trust, where they are not just Node's own. */
  secureContext?: SecureContext | undefined;
}

/**
 * The proxy to reach a URL through, if any. Plain http is only ever on loopback, and goes direct.
 * `NO_PROXY` is read as curl reads it: a name covers its subdomains, with or without a leading dot.
 */
export function proxyFor(url: URL, { proxy, noProxy = '' }: Network): URL | undefined {
  if (url.protocol !== 'https:') return undefined;
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const exempt = noProxy
    .toLowerCase()
    .split(/[\s,]+/)
    .some((entry) => {
      const [, name = entry, port] =
        /^\[(.+)\](?::(\d+))?$/.exec(entry) ?? /^([^:]+):(\d+)$/.exec(entry) ?? [];
      if (port && port !== (url.port || '443')) return false;
      const domain = name.replace(/^\*?\./, '');
      return name === '*' || (domain !== '' && (host === domain || host.endsWith(`.${domain}`)));
    });
  return exempt ? undefined : proxy;
}
