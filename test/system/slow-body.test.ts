import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { serveScripted } from '../support/service.js';

test('a body that arrives slowly is cut off at 30 seconds, and not at 60', { timeout: 45_000 }, async () => {
  const { url } = await serveScripted();
  const socket = connect(Number(new URL(url).port), '127.0.0.1');
  socket.write(
    'POST /graphql HTTP/1.1\r\nhost: x\r\ncontent-type: application/json\r\ncontent-length: 99\r\n\r\n{',
  );
  expect(await text(socket)).toMatch(/^HTTP\/1.1 408/);
});
