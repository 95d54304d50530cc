import type { IncomingMessage } from 'node:http';
import type { Transform } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate } from 'node:zlib';
import type { GraphQLParams } from 'graphql-yoga';
import { parseJson } from '../../http/json.js';
import { badRequest, limitExceeded } from '../errors/request-errors.js';
import type { ServerPlugin } from '../exchange.js';
import { checkUrlEncoding, decodeBody } from './charset.js';
import { normalizeParams } from './params.js';

const MAX_BODY_BYTES = 1024 * 1024;
const DECODERS = new Map<string, () => Transform>([
  ['gzip', createGunzip],
  ['x-gzip', createGunzip],
  ['deflate', createInflate],
  ['br', createBrotliDecompress],
]);

const tooLarge = (): Error => limitExceeded('The request body is over the limit of 1 MB.', 413);

function decoderFor(req: IncomingMessage): Transform | undefined {
  const encoding = req.headers['content-encoding']?.toLowerCase();
  if (!encoding || encoding === 'identity') return undefined;
  const create = DECODERS.get(encoding);
  if (create) return create();
  throw badRequest('The content encoding must be one of gzip, deflate and br, or none.', 415);
}

function readBytes(req: IncomingMessage): Promise<Buffer> {
  const decoder = decoderFor(req);
  const body = decoder ?? req;
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let bytes = 0;

    // The rest is discarded. Closing would reset a client that is still sending, before it has read the error.
    function refuse(error: Error): void {
      body.off('data', onData).off('end', onEnd);
      decoder?.destroy();
      reject(error);
    }

    function onData(chunk: Buffer): void {
      chunks.push(chunk);
      bytes += chunk.length;
      if (bytes > MAX_BODY_BYTES) refuse(tooLarge());
    }

    const onEnd = (): void => resolve(Buffer.concat(chunks, bytes));

    body.on('data', onData).on('end', onEnd);
    req.on('error', () => refuse(badRequest('The request body was cut off.', 400)));
    if (!decoder) return;

    // Packed bytes count too, since any number of them can unpack to nothing.
    let packedBytes = 0;
    req.on('data', (chunk: Buffer) => {
      if (decoder.destroyed) return;
      packedBytes += chunk.length;
      if (packedBytes > MAX_BODY_BYTES) refuse(tooLarge());
      else decoder.write(chunk);
    });
    req.on('end', () => decoder.end());
    decoder.on('error', () => refuse(badRequest('The request body does not fit its content encoding.', 400)));
  });
}

async function readParams(req: IncomingMessage): Promise<GraphQLParams> {
  const params = parseJson(decodeBody(await readBytes(req), req.headers['content-type'] ?? ''));
  if (typeof params === 'object' && params !== null) return normalizeParams(params);
  throw badRequest('The request body must be a JSON object.', 400);
}

/** Reads a JSON body of limited size. Forms are refused, since any web page can post one without a CORS preflight. */
export function useJsonBody(): ServerPlugin {
  return {
    onRequestParse({ serverContext, requestParser, setRequestParser }) {
      const { req } = serverContext.exchange;
      if (req.method === 'GET' && requestParser) {
        checkUrlEncoding(req.url ?? '');
        setRequestParser(async (request) => {
          try {
            return normalizeParams(await requestParser(request));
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
