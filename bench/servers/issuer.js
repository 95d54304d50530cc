// The tests' issuer in a process of its own, with RS256 keys as most providers have.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createIssuer, newSigningKey } from '../../test/servers/issuer.js';
import { answer } from '../harness/probe.js';

const server = createServer();
await once(server.listen(0, '127.0.0.1'), 'listening');
const issuer = createIssuer(server, `http://127.0.0.1:${server.address().port}`, newSigningKey('RS256'));
let whileDown = 0;

function hangUp(response) {
  whileDown += 1;
  response.socket.resetAndDestroy();
}

// A token has to outlast the longest run.
answer('sign', (claims) => issuer.sign({ ...claims, exp: Math.floor(Date.now() / 1000) + 86_400 }));
// The old keys stay published, for the tokens that are still about.
answer('rotate', () => void issuer.keys.unshift(newSigningKey('RS256')));
answer('setDown', (isDown) => {
  issuer.fault = isDown ? hangUp : undefined;
});
answer('calls', () => ({ whileDown }));
