import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import type { Page } from './pages.js';

/** The same folder from src/ and from dist/. */
const FOLDER = new URL('../../../dist/browser/', import.meta.url);

export interface Asset {
  /** Only a query string, so it is asked of the page's own path: a proxy may expose no other. */
  href: string;
  type: string;
  gzipped: Buffer;
}

export type Assets = { script: Asset; style: Asset; worker: Asset | undefined };

export async function loadAssets({ name, hasWorker }: Page): Promise<Assets> {
  async function load(file: string, extension: 'js' | 'css'): Promise<Asset> {
    const gzipped = await readFile(new URL(`${file}.${extension}.gz`, FOLDER));
    const hash = createHash('sha256').update(gzipped).digest('hex').slice(0, 16);
    const type = extension === 'js' ? 'text/javascript' : 'text/css';
    return { href: `?${name}=${hash}.${extension}`, type, gzipped };
  }
  return {
    script: await load(name, 'js'),
    style: await load(name, 'css'),
    worker: hasWorker ? await load(`${name}-worker`, 'js') : undefined,
  };
}

export const isAssetHref = ({ name }: Page, search: string): boolean =>
  /^\?(\w+)=\w+\.(js|css)$/.exec(search)?.[1] === name;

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
