import type { ExecutionResult } from 'graphql';
import type { ServerPlugin } from '../exchange.js';

const SLICE = 100;

function encode({ data, ...rest }: ExecutionResult): Buffer {
  const [name, list] = Object.entries(data ?? {})[0] as [string, unknown[]];
  const frame = JSON.stringify({ ...rest, data: { [name]: [] } });
  const pieces = [Buffer.from(frame.slice(0, -'[]}}'.length))];
  for (let start = 0; start < list.length; start += SLICE) {
    const piece = Buffer.from(JSON.stringify(list.slice(start, start + SLICE)));
    // Each piece gives up its closing bracket, and all but the first their opening one.
    if (start > 0) piece.write(',');
    pieces.push(piece.subarray(0, -1));
  }
  pieces.push(Buffer.from(']}}'));
  return Buffer.concat(pieces);
}

/**
 * Writes an answer that is one long list, as a gateway's is, a slice at a time. V8 allocates a very long
 * string outside its usual heap, which costs far more for each user than several short ones do.
 */
export function useLongLists(): ServerPlugin {
  return {
    onResultProcess({ result, setResult }) {
      const roots = Object.values((result as ExecutionResult).data ?? {});
      if (roots.length !== 1 || !Array.isArray(roots[0]) || roots[0].length <= SLICE) return;
      // Yoga's type asks for a string, and each of its response formats takes bytes as well.
      setResult({ ...result, stringify: encode as unknown as () => string });
    },
  };
}
