import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Logger } from 'pino';
import type { Transport } from '../../http/transport.js';
import { type Assets, isAssetHref, loadAssets, sendAsset } from './assets.js';
import type { SignInConfig } from './config.js';
import { policyFor, renderHtml } from './html.js';
import { createProviderFinder, type ProviderOptions } from './provider.js';

export interface GraphiqlOptions {
  graphiql: boolean;
  signIn: (ProviderOptions & Omit<SignInConfig, 'provider'>) | undefined;
  /** The queries that it opens on. */
  examples: string[];
  transport: Transport;
  log: Logger;
}

/** Answers a request that is for GraphiQL, and says whether it was. */
export type Graphiql = (req: IncomingMessage, res: ServerResponse) => boolean;

function sendText(res: ServerResponse, status: number, text: string): void {
  res.writeHead(status, { 'content-type': 'text/plain; charset=utf-8' }).end(text);
}

/** Serves GraphiQL, with a tab for each example. Nothing is read or fetched until someone first opens it. */
export function createGraphiql({ graphiql, signIn, examples, transport, log }: GraphiqlOptions): Graphiql {
  const findProvider = signIn && createProviderFinder(signIn, transport, log);
  let loading: Promise<Assets> | undefined;

  async function sendPage(res: ServerResponse, { script, style }: Assets): Promise<void> {
    const provider = await findProvider?.();
    const config = {
      examples,
      signIn: signIn && {
        clientId: signIn.clientId,
        params: signIn.params,
        tokenHeader: signIn.tokenHeader,
        provider,
      },
    };
    res.writeHead(200, {
      'content-type': 'text/html; charset=utf-8',
      'content-security-policy': policyFor(provider),
      // The address may hold a code or a query.
      'referrer-policy': 'strict-origin',
    });
    res.end(renderHtml({ title: 'securid-graphql', script: script.href, style: style.href, config }));
  }

  async function answer(req: IncomingMessage, res: ServerResponse, search: string): Promise<void> {
    loading ??= loadAssets();
    const assets = await loading;
    if (!isAssetHref(search)) return sendPage(res, assets);
    const asset = Object.values(assets).find(({ href }) => href === search);
    if (asset) sendAsset(req, res, asset);
    else sendText(res, 404, 'This file is from another version of GraphiQL. Reload the page.');
  }

  return (req, res) => {
    if (!graphiql || (req.method !== 'GET' && req.method !== 'HEAD')) return false;
    const { url = '' } = req;
    const [path = ''] = url.split('?', 1);
    const search = url.slice(path.length);
    const wantsPage = req.method === 'GET' && req.headers.accept?.includes('text/html');
    if (wantsPage && path === '/') return Boolean(res.writeHead(302, { location: 'graphql' }).end());
    if ((path !== '/graphql' && path !== '/graphql/') || !(wantsPage || isAssetHref(search))) return false;
    answer(req, res, search).catch((error: Error) => {
      loading = undefined;
      log.error({ cause: error.message }, "GraphiQL's files cannot be read. Run: npm run build");
      sendText(res, 500, "GraphiQL's files cannot be read. The service's log has the cause.");
    });
    return true;
  };
}
