import type { IncomingMessage } from 'node:http';
import type { GraphQLParams } from 'graphql-yoga';
import { parseJson } from '../../http/text.js';
import type { ServerPlugin } from '../exchange.js';
import { badRequest, limitExceeded } from '../request-errors.js';

const MAX_BODY_BYTES = 1024 * 1024;

const tooLarge = (): Error => limitExceeded('The request body is over the limit of 1 MB.', 413);

function readParams(req: IncomingMessage): Promise<GraphQLParams> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let bytes = 0;

    function onData(chunk: Buffer): void {
      chunks.push(chunk);
      bytes += chunk.length;
      if (bytes <= MAX_BODY_BYTES) return;
      // Discard the rest. Closing would reset a client that is still sending, before it has read the error.
      req.off('data', onData).off('end', onEnd);
      reject(tooLarge());
    }

    function onEnd(): void {
      const params = parseJson(Buffer.concat(chunks, bytes).toString());
      if (typeof params === 'object' && params !== null) resolve(params);
      else reject(badRequest('The request body must be a JSON object.', 400));
    }

    req.on('data', onData).on('end', onEnd);
    req.on('error', () => reject(badRequest('The request body was cut off.', 400)));
  });
}

/** Reads a JSON body of limited size. Forms are refused, since any web page can post one without a CORS preflight. */
export function useJsonBody(): ServerPlugin {
  return {
    onRequestParse({ serverContext, requestParser, setRequestParser }) {
      const { req } = serverContext.exchange;
      if (req.method === 'GET' && requestParser) {
        setRequestParser(async (request) => {
          try {
            return await requestParser(request);
          } catch {
            throw badRequest('The variables and extensions in the URL must be JSON.', 400);
          }
        });
      }
      if (req.method !== 'POST') return;
      if (!/^application\/json\s*(;|$)/i.test(req.headers['content-type'] ?? '')) {
        throw badRequest('A POST must have the content type application/json.', 415);
      }
      if (Number(req.headers['content-length']) > MAX_BODY_BYTES) throw tooLarge();
      setRequestParser(() => readParams(req));
    },
  };
}
