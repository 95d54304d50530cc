import type { RequestOptions } from 'node:https';
import type { Duplex } from 'node:stream';
import type { TLSSocket } from 'node:tls';
import { HttpsProxyAgent } from 'hpagent';

type Done = (error: Error | null, socket: Duplex) => void;

/**
 * Reaches a server through a proxy. hpagent hands a socket over in the middle of its TLS handshake, and Node 24
 * hangs up on one that has bytes waiting, so this holds it back until the handshake is done.
 */
export class TunnelAgent extends HttpsProxyAgent {
  override createConnection(options: RequestOptions, done: Done): undefined {
    super.createConnection(options, (error, stream) => {
      if (error) return done(error, stream);
      const socket = stream as TLSSocket;
      const fail = (cause: Error): void => done(cause, socket);
      const giveUp = (): void => void socket.destroy(new Error('The TLS handshake timed out.'));
      socket.once('error', fail).setTimeout(options.timeout ?? 0, giveUp);
      socket.once('secureConnect', () => done(null, socket.off('error', fail).off('timeout', giveUp)));
    });
  }
}
