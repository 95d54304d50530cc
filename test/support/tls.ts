import { createServer } from 'node:http';
import { createServer as createHttpsServer } from 'node:https';
import { connect } from 'node:net';
import { generate } from 'selfsigned';
import { printKeyFile } from '../../src/sandbox/keys.js';
import { createTenant } from '../../src/sandbox/tenant.js';
import { tempFile } from './files.js';
import { listenForTest } from './http.js';
import { key } from './rsa.js';

const pems = await generate([{ name: 'commonName', value: 'loopback' }], {
  keyType: 'ec',
  algorithm: 'sha256',
  extensions: [
    {
      name: 'subjectAltName',
      altNames: [
        { type: 7, ip: '127.0.0.1' },
        { type: 2, value: 'localhost' },
      ],
    },
  ],
});

export const caFile = () => tempFile(pems.cert);

export const certificate = { key: pems.private, cert: pems.cert };

export const createTlsServer = () => createHttpsServer(certificate);

/** The sandbox over TLS, with a certificate that only `caFile` vouches for. */
export async function startTlsSandbox() {
  const server = createTlsServer();
  const host = `127.0.0.1:${await listenForTest(server)}`;
  const origin = `https://${host}`;
  server.on('request', createTenant(origin, key));
  const apiUrl = `${origin}/AdminInterface/restapi`;
  return { host, apiUrl, issuer: `${origin}/oauth`, keyFile: printKeyFile(key, apiUrl) };
}

/** A proxy to loopback ports that records its tunnels, or refuses them all with `refuseWith`. */
export async function startProxy({ refuseWith, protocol = 'http' } = {}) {
  const tunnels = [];
  const server = (protocol === 'https' ? createTlsServer() : createServer()).on('connect', (req, client) => {
    tunnels.push({ to: req.url, authorization: req.headers['proxy-authorization'] });
    if (refuseWith) return client.end(`HTTP/1.1 ${refuseWith} No\r\n\r\n`);
    const target = connect(Number(req.url.split(':')[1]), '127.0.0.1', () => {
      client.write('HTTP/1.1 200 OK\r\n\r\n');
      client.pipe(target).pipe(client);
    });
    for (const socket of [client, target]) {
      socket.on('error', () => {}).on('close', () => client.destroy() && target.destroy());
    }
  });
  return { url: `${protocol}://127.0.0.1:${await listenForTest(server)}`, tunnels };
}
