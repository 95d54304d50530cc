import { expect, test } from 'vitest';
import { hintsFor } from '../../src/report/doubt.js';
import { simulateReport } from '../support/simulated-report.js';

const NO_ONE = { status: 404, body: { code: '404 NOT_FOUND', description: 'User not found' } };
const OK = { status: 200 };
const numberOf = (user) => Number(/\d+/.exec(user)[0]);
const knowingFrom = (first) => (user) => (numberOf(user) < first ? NO_ONE : OK);

test('when RSA knows none of the first 20, it stops before asking about anyone else, and only once', async () => {
  const { finish, calls, people } = await simulateReport(200, knowingFrom(150));
  expect(await finish()).toMatchObject({ state: 'stopped', doubted: people.slice(0, 20) });
  expect(new Set(calls.map(({ user }) => user)).size).toBe(20);
  expect(await finish()).toMatchObject({ state: 'done', doubted: undefined });
  expect(people.filter(({ tally }) => tally.result === 'not found')).toHaveLength(150);
});

test.each([
  ['four unknown names', 4, knowingFrom(4), undefined],
  ['five unknown names', 5, knowingFrom(5), 5],
  ['five names that RSA refuses', 5, () => ({ status: 400 }), 5],
  ['a list whose 20th name is known', 50, knowingFrom(19), undefined],
  [
    'a list whose first name fails',
    50,
    (user) => (numberOf(user) === 0 ? { status: 500 } : NO_ONE),
    undefined,
  ],
])('%s: it runs to the end, and doubts so many: %#', async (_, count, answer, doubted) => {
  const status = await (await simulateReport(count, answer)).finish();
  expect([status.state, status.doubted?.length]).toEqual(['done', doubted]);
});

test('where no one can be asked, it notes the doubt and goes on', async () => {
  const { finish } = await simulateReport(50, knowingFrom(20), { stopsInDoubt: false });
  expect(await finish()).toMatchObject({ state: 'done', doubted: { length: 20 } });
});

test.each([
  [(n) => `ann${n}_example.org#EXT#@corp.onmicrosoft.com`, [expect.stringContaining('mail address')]],
  [(n) => `Ann ${n},ann${n},Sales`, [expect.stringContaining('one pair of quotes')]],
  [(n) => `ann${n}@example.org`, []],
])('the form of the names gives a hint: %#', async (nameOf, hints) => {
  const list = { entries: [1, 2, 3, 4, 5].map((number) => ({ name: nameOf(number) })) };
  const { doubted } = await (await simulateReport(list, () => NO_ONE)).finish();
  expect(hintsFor(doubted)).toEqual(hints);
});
