import { join } from 'node:path';
import { expect, test } from 'vitest';
import { demoExamples } from '../../src/server/pages/examples.js';
import { blockSiteData, storedIn } from '../support/browser.js';
import { startCommand, startNode } from '../support/command.js';
import { ROOT } from '../support/files.js';
import { openGraphiql, startNarrowProxy } from '../support/graphiql.js';
import { ask, codes } from '../support/http.js';
import { startNginx } from '../support/nginx.js';
import { startTestSandbox } from '../support/rsa.js';
import { serve, serveScripted } from '../support/service.js';

const EXAMPLES = demoExamples(undefined).graphiql.map((query) => ({
  query,
  name: /^query (\w+)/m.exec(query)[1],
}));
const NAMES = EXAMPLES.map(({ name }) => name);

test('GraphiQL opens on the examples and runs the first, asking no other origin for anything', async () => {
  const { origin } = new URL((await startCommand('demo')).url);
  const { page, tabs, run, shown, origins } = await openGraphiql(origin);
  await expect.poll(tabs).toEqual(NAMES);
  expect(await run()).toHaveProperty('data.userByEmail');
  await expect.poll(shown).toContain("john.doe@example.com's FIDO token");
  expect(origins()).toEqual([origin]);
  expect(await page.getByRole('button', { name: 'Sign in' }).count()).toBe(0);
  if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, 'graphiql.png') });
});

test('on a first visit each tab runs its own query, and the address stays as it was', async () => {
  const { url } = await startCommand('demo');
  const { page, run, write, requests } = await openGraphiql(url);
  for (const { name, query } of EXAMPLES.toReversed()) {
    await page.getByRole('tab', { name, exact: true }).click();
    const { data, errors } = await run();
    expect(errors !== undefined, name).toBe(query.includes('The error is meant'));
    expect(requests.at(-1).postDataJSON()).toEqual({ query, operationName: name });
    expect(data, name).toEqual((await ask(url, query)).data);
  }
  await write('{ userByEmail(email: "john.doe@example.com") { id } }');
  expect(codes(await run())).toEqual([]);
  expect(page.url()).toBe(url);
  expect(requests.filter((sent) => sent.url().includes('query='))).toEqual([]);
});

test('in front of a tenant it opens on one person with both lists, on me, and on a search', async () => {
  const { url } = await serve({ RSA_KEY: (await startTestSandbox()).keyFile });
  const { page, tabs, run } = await openGraphiql(url);
  await expect.poll(tabs).toEqual(['ByEmail', 'Me', 'Search']);
  expect(Object.keys((await run()).data.userByEmail)).toEqual([
    'id',
    'rsaEnrollment',
    'rsaFindings',
    'authenticators',
    'hardwareTokens',
  ]);
  await page.getByRole('tab', { name: 'Search' }).click();
  expect((await run()).data.searchRsaUsers.users[0].rsaAccount.email).toBe('john.doe@example.com');
});

test('under a prefix with no last slash it stays in it, with tabs of its own that start as those of 0.1.0', async () => {
  const { origin } = await serveScripted();
  const proxy = await startNginx({ '/a': origin, '/b': origin });
  const query = 'query Old { __typename }';
  const tab = {
    id: '1',
    title: 'Old',
    query,
    variables: null,
    headers: null,
    operationName: 'Old',
    response: null,
  };
  const { page, tabs, write, run } = await openGraphiql(`${proxy}/a`, async (page) => {
    await page.goto(`${proxy}/a/healthz`);
    await page.evaluate((saved) => void Object.assign(localStorage, saved), {
      'graphiql:query': query,
      'graphiql:tabState': JSON.stringify({ tabs: [tab], activeTabIndex: 0 }),
    });
  });
  await expect.poll(tabs).toEqual(['Old']);
  expect(page.url()).toBe(`${proxy}/a/graphql`);
  await write('query OnlyA { __typename }');
  expect(await run()).toEqual({ data: { __typename: 'Query' } });
  await page.waitForFunction(() => JSON.stringify(localStorage).includes('title\\":\\"OnlyA'));

  await page.goto(`${proxy}/b/`);
  await expect.poll(tabs).toEqual(['Old']);
  await page.goto(`${proxy}/a/graphql/`);
  await expect.poll(tabs).toEqual(['OnlyA']);
});

test('two pages that each write queries lose none, and a tab that is closed or rewritten does not come back', async () => {
  const { url } = await startCommand('demo');
  const first = await openGraphiql(url);
  const second = await openGraphiql(url, undefined, first.page.context());
  async function writeIn({ page, write, tabs }, name) {
    await write(`query ${name} { __typename }`);
    await expect.poll(tabs).toContain(name);
    await expect.poll(() => storedIn(page)).toContain(`query ${name} `);
  }
  await writeIn(first, 'Replaced');
  await writeIn(second, 'Second');
  await second.page.getByRole('button', { name: 'New tab' }).click();
  await writeIn(second, 'Closed');
  // The tab is still sliding to its new width, so the mouse could miss the button.
  await second.page.getByRole('button', { name: 'Close Tab' }).last().dispatchEvent('click');
  await expect.poll(second.tabs).toEqual(['Second', ...NAMES.slice(1)]);
  await expect.poll(() => storedIn(first.page)).not.toContain('Closed');
  await writeIn(first, 'First');

  await first.page.reload();
  await expect.poll(first.tabs).toEqual(['First', ...NAMES.slice(1), 'Second']);
  await expect.poll(first.query).toContain('query First');
  await second.page.reload();
  // The order is that of whichever page wrote last.
  await expect.poll(async () => (await second.tabs()).toSorted()).toEqual((await first.tabs()).toSorted());
});

test('"Clear data" in its settings brings the examples back on the next visit', async () => {
  const { page, tabs, write } = await openGraphiql((await startCommand('demo')).url);
  await write('query Mine { __typename }');
  await expect.poll(tabs).toContain('Mine');
  await page.getByRole('button', { name: /Open settings/ }).click();
  await page.getByRole('button', { name: 'Clear data' }).click();
  await page.reload();
  await expect.poll(tabs).toEqual(NAMES);
});

test('with site data blocked it works, and forgets on reload', async () => {
  const { page, tabs, write, run } = await openGraphiql((await startCommand('demo')).url, blockSiteData);
  await write('query Brief { __typename }');
  expect(await run()).toEqual({ data: { __typename: 'Query' } });
  await expect.poll(tabs).toContain('Brief');
  await page.reload();
  await expect.poll(tabs).toEqual(NAMES);
});

test('a link with ?query= opens in a tab of its own, on a first visit and on a later one', async () => {
  const { url } = await startCommand('demo');
  const linkTo = (name) => `${url}?query=${encodeURIComponent(`query ${name} { __typename }`)}`;
  const { page, tabs, run } = await openGraphiql(linkTo('First'));
  await expect.poll(tabs).toEqual(['First', ...NAMES]);
  expect(await run()).toEqual({ data: { __typename: 'Query' } });
  await page.waitForFunction(() => JSON.stringify(localStorage).includes('tabState'));

  await page.goto(linkTo('Second'));
  await expect.poll(tabs).toEqual(['First', ...NAMES, 'Second']);
  expect(await run()).toEqual({ data: { __typename: 'Query' } });
});

test('the editor suggests fields, and the explorer lists them', async () => {
  const { page, write } = await openGraphiql((await startCommand('demo')).url);
  await page.getByRole('button', { name: 'Show GraphiQL Explorer' }).click();
  await page.locator('.graphiql-plugin').getByText('userByUsername', { exact: true }).waitFor();
  await write('{ userByU');
  await expect
    .poll(
      async () => {
        await page.keyboard.press('Control+Space');
        return page.locator('.suggest-widget').allInnerTexts();
      },
      { interval: 1000 },
    )
    .toContainEqual(expect.stringContaining('userByUsername'));
});

test('a header from the headers pane is sent from every tab, and never stored', async () => {
  const { page, write, run, requests } = await openGraphiql((await serveScripted()).url);
  await page.getByRole('button', { name: 'Headers' }).click();
  await write('{ "Authorization": "Bearer pasted-token" }', page.locator('.graphiql-editor-tool'));
  await run();
  expect(requests.at(-1).headers().authorization).toBe('Bearer pasted-token');
  await page.getByRole('tab', { name: 'Me', exact: true }).click();
  await run();
  expect(requests.at(-1).headers().authorization).toBe('Bearer pasted-token');
  await page.getByRole('button', { name: 'New tab' }).click();
  await write('query Stored { __typename }');
  await run();
  expect(requests.at(-1).headers().authorization).toBe('Bearer pasted-token');
  await page.waitForFunction(() => JSON.stringify(localStorage).includes('Stored'));
  expect(await page.evaluate(() => JSON.stringify([localStorage, sessionStorage]))).not.toContain('pasted');
});

test('behind a proxy that exposes one path, a first visit takes under 3 MB and the next under 0.1 MB', async () => {
  const proxy = await startNarrowProxy((await startCommand('demo')).url);
  const { page, run, shown } = await openGraphiql(proxy.url);
  await run();
  await expect.poll(shown).toContain('FIDO token');
  const first = proxy.bytesSent();

  await page.goto('about:blank');
  await page.goto(proxy.url);
  await run();
  await expect.poll(shown).toContain('FIDO token');
  const second = proxy.bytesSent() - first;
  console.info(`GraphiQL's bytes on the wire: ${first} on a first visit, ${second} on the next`);
  expect(first).toBeLessThan(3_000_000);
  expect(second).toBeLessThan(100_000);
});

test.each(['hive', 'apollo'])(
  "the example supergraph's second tab runs with the %s gateway",
  async (GATEWAY) => {
    const example = startNode([join(ROOT, 'examples/supergraph/start.js')], { env: { GATEWAY, PORT: '0' } });
    const url = await example.printed(/http:\/\/127\.0\.0\.1:\d+\/graphql/);
    const { page, run, origins } = await openGraphiql(url);
    await page.getByRole('tab', { name: 'Everyone' }).click();
    expect((await run()).data.employees.length).toBeGreaterThan(1);
    expect(origins()).toEqual([new URL(url).origin]);
  },
);
