import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Logger } from 'pino';
import type { Identify } from '../../callers/identify.js';
import type { Transport } from '../../http/transport.js';
import { type Assets, isAssetHref, loadAssets, sendAsset } from './assets.js';
import type { SignInConfig } from './config.js';
import { policyFor } from './content-security-policy.js';
import type { Examples } from './examples.js';
import { renderHtml } from './html.js';
import { DESK, GRAPHIQL, type Page } from './pages.js';
import { createProviderFinder, type ProviderOptions } from './provider.js';
import { subjectOf } from './subject.js';

export interface PagesOptions {
  graphiql: boolean;
  helpDesk: boolean;
  signIn: (ProviderOptions & Omit<SignInConfig, 'provider'>) | undefined;
  examples: Examples;
  identify: Identify;
  transport: Transport;
  log: Logger;
}

/** Answers a request that is for one of the pages, and says whether it was. */
export type Pages = (req: IncomingMessage, res: ServerResponse) => boolean;

function sendText(res: ServerResponse, status: number, text: string): void {
  res.writeHead(status, { 'content-type': 'text/plain; charset=utf-8' }).end(text);
}

/** Serves GraphiQL and the help desk page. Nothing is read or fetched until someone first opens one. */
export function createPages(options: PagesOptions): Pages {
  const { graphiql, helpDesk, signIn, examples, identify, transport, log } = options;
  const served = [...(graphiql ? [GRAPHIQL] : []), ...(helpDesk ? [DESK] : [])];
  const findProvider = signIn && createProviderFinder(signIn, transport, log);
  const loading = new Map<Page, Promise<Assets>>();

  async function sendPage(res: ServerResponse, page: Page, assets: Assets, atRoot: boolean): Promise<void> {
    const provider = await findProvider?.();
    const config = {
      examples: examples[page.name],
      worker: assets.worker?.href,
      moveTo: atRoot ? page.path : undefined,
      signIn: signIn && {
        clientId: signIn.clientId,
        params: signIn.params,
        tokenHeader: signIn.tokenHeader,
        signOutAtProvider: signIn.signOutAtProvider,
        provider,
      },
      subject: signIn ? undefined : subjectOf(await identify(res.req.headers)),
    };
    res.writeHead(200, {
      'content-type': 'text/html; charset=utf-8',
      'content-security-policy': policyFor(page, provider),
      // The address may hold a code or a query.
      'referrer-policy': 'strict-origin',
    });
    res.end(renderHtml({ title: page.title, script: assets.script.href, style: assets.style.href, config }));
  }

  async function answer(req: IncomingMessage, res: ServerResponse, page: Page, path: string, search: string) {
    if (!loading.has(page)) loading.set(page, loadAssets(page));
    const assets = await (loading.get(page) as Promise<Assets>);
    if (!isAssetHref(page, search)) return sendPage(res, page, assets, path === '/');
    const asset = Object.values(assets).find((each) => each?.href === search);
    if (asset) sendAsset(req, res, asset);
    else sendText(res, 404, 'This file is from another version of the page. Reload the page.');
  }

  return (req, res) => {
    if (req.method !== 'GET' && req.method !== 'HEAD') return false;
    const { url = '', headers } = req;
    const [path = ''] = url.split('?', 1);
    const search = url.slice(path.length);
    const page = served.find((each) => ['/', each.path, `${each.path}/`].includes(path));
    if (!page) return false;
    const wantsHtml = req.method === 'GET' && headers.accept?.includes('text/html');
    // A proxy shows us `/prefix` and `/prefix/` alike as `/`, and no one redirect is right for both. So a browser,
    // which sends this header, gets the page itself, and the page corrects the address.
    if (wantsHtml && path === '/' && !headers['upgrade-insecure-requests'])
      return Boolean(res.writeHead(302, { location: page.path.slice(1) }).end());
    // GraphiQL shares its path with the API.
    if (!(wantsHtml || isAssetHref(page, search) || (page === DESK && path !== '/'))) return false;
    answer(req, res, page, path, search).catch((error: Error) => {
      loading.delete(page);
      log.error({ cause: error.message }, "A page's files cannot be read. Run: npm run build");
      sendText(res, 500, "This page's files cannot be read. The service's log has the cause.");
    });
    return true;
  };
}
