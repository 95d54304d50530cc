import { createServer, request } from 'node:http';
import { expect, onTestFinished } from 'vitest';
import { openPage } from './browser.js';
import { listenForTest } from './http.js';

/** GraphiQL in Chromium, in a new `context` by default. The test fails if the page throws, or breaks its policy. */
export async function openGraphiql(url, prepare = () => {}, context = undefined) {
  const page = await (context?.newPage() ?? openPage({ viewport: { width: 1400, height: 620 } }));
  const requests = [];
  const faults = [];
  page.context().on('request', (sent) => sent.url().startsWith('http') && requests.push(sent));
  page.on('pageerror', (error) => error.message !== 'Canceled' && faults.push(error.message));
  page.on('console', (message) => {
    if (/Content.Security.Policy|web worker/i.test(message.text())) faults.push(message.text());
  });
  onTestFinished(() => expect(faults).toEqual([]));
  await prepare(page);
  await page.goto(url);
  const editor = page.locator('.graphiql-query-editor');
  const textOf = async (locator) => (await locator.innerText()).replace(/\s+/g, ' ');

  return {
    page,
    requests,
    origins: () => [...new Set(requests.map((sent) => new URL(sent.url()).origin))],
    tabs: () => page.getByRole('tab').allInnerTexts(),
    query: () => textOf(editor),
    shown: () => textOf(page.locator('.result-window')),
    /** Pasted, since the editor closes each bracket that is typed. */
    async write(text, pane = editor) {
      await pane.locator('.view-lines:visible').click();
      await page.keyboard.press('Control+A');
      await page.evaluate((text) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData('text/plain', text);
        document.activeElement.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
      }, text);
    },
    /** Presses the play button, and gives the service's answer. */
    async run() {
      await editor.locator('.view-lines').waitFor();
      const answered = page.waitForResponse((response) => {
        const body = response.request().postData() ?? '';
        return body.startsWith('{"query"') && !body.includes('IntrospectionQuery');
      });
      await page.getByRole('button', { name: /Execute query/ }).click();
      return (await answered).json();
    },
  };
}

/** A proxy that exposes one exact path, under a prefix, and counts the bytes that it sends to browsers. */
export async function startNarrowProxy(target) {
  const sockets = [];
  const server = createServer((req, res) => {
    const { pathname, search } = new URL(req.url, target);
    if (pathname !== '/securid/graphql') return res.writeHead(404).end();
    const onward = request(target + search, { method: req.method, headers: req.headers }, (answer) =>
      answer.pipe(res.writeHead(answer.statusCode, answer.headers)),
    );
    req.pipe(onward.on('error', () => res.destroy()));
  });
  server.on('connection', (socket) => sockets.push(socket));
  return {
    url: `http://127.0.0.1:${await listenForTest(server)}/securid/graphql`,
    bytesSent: () => sockets.reduce((sum, socket) => sum + socket.bytesWritten, 0),
  };
}
