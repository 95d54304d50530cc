import { Agent, type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import { Agent as HttpsAgent } from 'node:https';
import got, { type Got, type RequestError } from 'got';
import { decodeText } from './encoding.js';
import { HttpError } from './error.js';
import { passOnlyWhatIsSet } from './native-options.js';
import { type Network, proxyFor } from './proxy.js';
import { TunnelAgent } from './tunnel.js';

const MAX_BODY_BYTES = 5 * 1024 * 1024;
/** Under the minute after which load balancers commonly drop an idle connection. Also bounds a proxy's CONNECT. */
const IDLE_MS = 30_000;

export interface Outgoing {
  url: string;
  headers?: Record<string, string>;
  /** Makes it a POST. */
  body?: string | undefined;
  /** On the clock of `performance.now()`. */
  deadline: number;
}

export interface Answer {
  status: number;
  headers: IncomingHttpHeaders;
  text: string;
}

export interface Transport {
  /** Makes exactly one request. Any status is an answer; no answer rejects with an `HttpError`. */
  send(outgoing: Outgoing): Promise<Answer>;
  close(): void;
}

/** got's errors hold the request, bearer token included, so only their code goes any further. */
function toHttpError(error: RequestError, status: number | undefined, reused: boolean): HttpError {
  const proxyStatus = /^Bad response: (\d+)$/.exec(error.message)?.[1];
  if (proxyStatus)
    return new HttpError('no-connection', {
      proxyStatus: Number(proxyStatus),
      hint: `the proxy answered ${proxyStatus}`,
    });
  const hint = error.code;
  const broken = /^(ECONN|EPIPE|ETIMEDOUT|EAI_AGAIN|E(HOST|NET)UNREACH)/.test(hint);
  if (status !== undefined || hint.startsWith('HPE_')) {
    return new HttpError('unreadable', { status, hint, broken });
  }
  return new HttpError('no-connection', { hint, broken, stale: broken && reused });
}

/** The one place that touches the network: kept-alive connections, a proxy if set, and no retries or redirects. */
export function createTransport(network: Network = {}): Transport {
  const { secureContext } = network;
  const agentOptions = { keepAlive: true, timeout: IDLE_MS, secureContext, rejectUnauthorized: true };
  const routes = new Map<string, { agent: Agent; client: Got }>();

  function createRoute(url: URL): { agent: Agent; client: Got } {
    const proxy = proxyFor(url, network);
    const https = proxy
      ? new TunnelAgent({ ...agentOptions, proxy, proxyRequestOptions: { secureContext } as object })
      : new HttpsAgent(agentOptions);
    const agent = url.protocol === 'https:' ? https : new Agent(agentOptions);
    const client = got.extend({
      agent: url.protocol === 'https:' ? { https } : { http: agent },
      headers: { accept: 'application/json', 'user-agent': 'securid-graphql' },
      followRedirect: false,
      throwHttpErrors: false,
      retry: { limit: 0 },
      ...passOnlyWhatIsSet(url, agent),
    });
    const route = { agent, client };
    routes.set(url.origin, route);
    return route;
  }

  function send({ url, headers, body, deadline }: Outgoing): Promise<Answer> {
    return new Promise((resolve, reject) => {
      const target = new URL(url);
      const { agent, client } = routes.get(target.origin) ?? createRoute(target);
      // A stream, so that an oversized body can be dropped unread.
      const stream = client.stream(
        target,
        body === undefined ? { headers } : { headers, body, method: 'POST' },
      );
      const chunks: Buffer[] = [];
      let bytes = 0;
      let response: IncomingMessage | undefined;
      let reused = false;

      const timer = setTimeout(() => fail(new HttpError('timeout')), deadline - performance.now());
      function fail(failure: HttpError): void {
        clearTimeout(timer);
        stream.destroy();
        // The other idle connections are as old as this one, and a retry would fail on them too.
        if (failure.details.stale)
          for (const socket of Object.values(agent.freeSockets).flat()) socket?.destroy();
        // These statuses say all that matters without their body, and a 429 must still start its pause.
        const { statusCode: status = 0, headers = {} } = response ?? {};
        if (status === 429 || status >= 500) resolve({ status, headers, text: '' });
        else reject(failure);
      }

      stream.on('request', (request) => {
        reused = request.reusedSocket;
      });
      stream.on('response', (incoming: IncomingMessage) => {
        response = incoming;
      });
      stream.on('error', (error: RequestError) => fail(toHttpError(error, response?.statusCode, reused)));
      stream.on('data', (chunk: Buffer) => {
        bytes += chunk.length;
        if (bytes <= MAX_BODY_BYTES) chunks.push(chunk);
        else fail(new HttpError('unreadable', { status: response?.statusCode, hint: 'a body over 5 MB' }));
      });
      stream.on('end', () => {
        clearTimeout(timer);
        const { statusCode = 0, headers } = response as IncomingMessage;
        resolve({ status: statusCode, headers, text: decodeText(Buffer.concat(chunks, bytes)) });
      });
    });
  }

  return {
    send,
    close() {
      for (const { agent } of routes.values()) agent.destroy();
    },
  };
}
