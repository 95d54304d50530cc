import { createSecureContext, rootCertificates } from 'node:tls';
import type { Network } from '../http/proxy.js';
import { readTextFile } from './files.js';
import { anyText, urlOf } from './parsers.js';
import type { SettingsReader } from './reader.js';

/** The proxy and the certificates for every connection that the service makes. */
export function readNetwork(reader: SettingsReader): Network {
  const inEitherCase = (name: string): string => (reader.has(name) ? name : name.toLowerCase());
  return {
    proxy: reader.read(inEitherCase('HTTPS_PROXY'), (text) =>
      urlOf('http', 'https')(text.includes('://') ? text : `http://${text}`),
    ),
    noProxy: reader.read(inEitherCase('NO_PROXY'), anyText),
    // Node reads this one by itself, but only from the real environment.
    secureContext: reader.read('NODE_EXTRA_CA_CERTS', (path) =>
      path === process.env.NODE_EXTRA_CA_CERTS?.trim()
        ? undefined
        : createSecureContext({ ca: [...rootCertificates, readTextFile(path)] }),
    ),
  };
}
