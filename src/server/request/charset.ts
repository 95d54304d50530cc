import { isAscii, isUtf8 } from 'node:buffer';
import { decodeAs } from '../../http/encoding.js';
import { badRequest } from '../errors/request-errors.js';

// A guess at the charset could turn a name into someone else's, or no one's. So bytes that do not fit are refused.

function charsetOf(bytes: Buffer, contentType: string): string {
  const start = bytes.toString('hex', 0, 3);
  if (start === 'efbbbf') return 'utf-8';
  if (start.startsWith('fffe')) return 'utf-16le';
  if (start.startsWith('feff')) return 'utf-16be';
  const declared = /;\s*charset\s*=\s*["']?([\w.:-]{1,40})/i.exec(contentType)?.[1]?.toLowerCase() ?? 'utf-8';
  // JSON starts with an ASCII character, which shows the order of the bytes.
  if (/^utf-?16$/.test(declared)) return bytes[0] === 0 ? 'utf-16be' : 'utf-16le';
  return /^(us-)?ascii$/.test(declared) ? 'utf-8' : declared;
}

/** A body's text: by its byte-order mark, else in the charset that it declares, else as UTF-8. */
export function decodeBody(bytes: Buffer, contentType: string): string {
  const charset = charsetOf(bytes, contentType);
  try {
    return decodeAs(charset, bytes, { fatal: true });
  } catch (error) {
    if (!(error instanceof RangeError)) {
      const fix =
        'Send UTF-8, or name the charset, as in "Content-Type: application/json; charset=iso-8859-1".';
      throw badRequest(`The request body is not valid ${charset.toUpperCase()}. ${fix}`, 400);
    }
    if (isAscii(bytes)) return bytes.toString();
    throw badRequest(`The charset ${charset} is not known. Send UTF-8.`, 415);
  }
}

export function checkUrlEncoding(url: string): void {
  const escapes = url.match(/(%[\da-f]{2})+/gi) ?? [];
  if (/^[ -~]*$/.test(url) && escapes.every((run) => isUtf8(Buffer.from(run.replaceAll('%', ''), 'hex'))))
    return;
  throw badRequest('The parameters in the URL must be percent-encoded UTF-8.', 400);
}
