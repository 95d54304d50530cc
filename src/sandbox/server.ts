import type { KeyObject } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { generateKey, printKeyFile } from './keys.js';
import { API_PATH, type Behaviour, createTenant, ISSUER_PATH } from './tenant.js';

export interface SandboxOptions extends Behaviour {
  /** By default, any free port. */
  port?: number;
  /** The key that opens it. By default, a new one. */
  key?: KeyObject;
}

export interface Sandbox {
  server: Server;
  apiUrl: string;
  issuer: string;
  key: KeyObject;
  /** The text of its API key file. */
  keyFile: string;
  close(): Promise<void>;
}

/** Starts a stand-in tenant on loopback. */
export async function startSandbox(options: SandboxOptions = {}): Promise<Sandbox> {
  const key = options.key ?? (await generateKey());
  const server = createServer().listen(options.port ?? 0, '127.0.0.1');
  await once(server, 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  server.on('request', createTenant(origin, key, options));
  return {
    server,
    apiUrl: origin + API_PATH,
    issuer: origin + ISSUER_PATH,
    key,
    keyFile: printKeyFile(key, origin + API_PATH),
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
