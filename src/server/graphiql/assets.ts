import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';

/** The same folder from src/ and from dist/. */
const FOLDER = new URL('../../../dist/browser/', import.meta.url);

export interface Asset {
  /** Only a query string, so it is asked of the page's own path: a proxy may expose no other. */
  href: string;
  type: string;
  gzipped: Buffer;
}

export type Assets = Record<'script' | 'style', Asset>;

async function loadAsset(extension: string, type: string): Promise<Asset> {
  const gzipped = await readFile(new URL(`graphiql.${extension}.gz`, FOLDER));
  const hash = createHash('sha256').update(gzipped).digest('hex').slice(0, 16);
  return { href: `?graphiql=${hash}.${extension}`, type, gzipped };
}

export async function loadAssets(): Promise<Assets> {
  return { script: await loadAsset('js', 'text/javascript'), style: await loadAsset('css', 'text/css') };
}

export const isAssetHref = (search: string): boolean => /^\?graphiql=\w+\.(js|css)$/.test(search);

export function sendAsset(req: IncomingMessage, res: ServerResponse, { type, gzipped }: Asset): void {
  res.setHeader('content-type', `${type}; charset=utf-8`);
  res.setHeader('cache-control', 'public, max-age=31536000, immutable');
  res.setHeader('vary', 'Accept-Encoding');
  if (/\bgzip\b(?! *; *q=0(\.0*)? *(,|$))/i.test(String(req.headers['accept-encoding']))) {
    res.writeHead(200, { 'content-encoding': 'gzip', 'content-length': gzipped.length }).end(gzipped);
  } else {
    // It fails when the client leaves, and then there is no one to tell.
    pipeline(Readable.from(gzipped), createGunzip(), res).catch(() => {});
  }
}
