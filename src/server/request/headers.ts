import type { IncomingMessage } from 'node:http';
import { badRequest, fromAnotherSite } from '../errors/request-errors.js';
import type { ServerPlugin } from '../exchange.js';

/** The types in which Yoga answers, and the ranges that include one of them. */
const ANSWER_TYPES =
  /^((application|\*)\/(json|graphql-response\+json|\*)|(text|\*)\/(event-stream|\*)|(multipart|\*)\/(mixed|\*))$/;

function takesAnAnswer(accept: string): boolean {
  return accept
    .replace(/\s/g, '')
    .toLowerCase()
    .split(',')
    .map((range) => range.split(';'))
    .some(([type = '', ...params]) => {
      const charset = params.find((param) => param.includes('charset=')) ?? 'charset=utf-8';
      return ANSWER_TYPES.test(type) && charset === 'charset=utf-8';
    });
}

/** A link or an image on another site. Behind a proxy that turns a cookie into a token, it would run as the visitor. */
const isFromAnotherSite = ({ method, headers }: IncomingMessage): boolean =>
  method === 'GET' &&
  /^(cross|same)-site$/i.test(String(headers['sec-fetch-site'])) &&
  headers['sec-fetch-mode'] !== 'cors';

/** Refuses a request by its headers, before anything is read for it, and keeps every answer out of caches. */
export function useHeaderChecks(): ServerPlugin {
  return {
    onRequestParse({ serverContext }) {
      const { req } = serverContext.exchange;
      if (isFromAnotherSite(req)) throw fromAnotherSite();
      // Yoga would find this out only once it had the answer.
      if (!takesAnAnswer(req.headers.accept || '*/*')) throw badRequest('Accept application/json.', 406);
    },
    onResponse({ response }) {
      // Yoga's own header for an event stream would replace the router's.
      if (response.headers.has('cache-control')) response.headers.set('cache-control', 'no-store');
    },
  };
}
