import { expect, test } from 'vitest';

/** What every cache has to do. `open` gives two replicas' views of one empty cache. */
export function testCache(open) {
  test('an entry is shared', async () => {
    const [a, b] = await open();
    const value = [{ name: 'Zoë', date: false, none: null, list: [] }];
    expect(await b.get('key')).toBeUndefined();
    await a.set('key', { key: 'Key', value, fetchedAt: performance.now() }, 60_000);
    expect(await b.get('key')).toMatchObject({ key: 'Key', value });
    expect(await b.get('Key')).toBeUndefined();
  });

  test.each([
    ['old', 'new'],
    ['new', 'old'],
  ])('the entry whose call was sent later stays, when %s is stored before %s', async (...order) => {
    const caches = await open();
    const sentAt = { old: performance.now() - 3000, new: performance.now() - 1000 };
    for (const [index, name] of order.entries())
      await caches[index].set('key', { key: 'key', value: [name], fetchedAt: sentAt[name] }, 60_000);
    expect((await caches[0].get('key')).value).toEqual(['new']);
  });

  test('an entry never comes back younger than it is', async () => {
    const [a, b] = await open();
    const fetchedAt = performance.now() - 3000;
    await a.set('key', { key: 'key', value: [], fetchedAt }, 60_000);
    expect((await b.get('key')).fetchedAt).toSatisfy((at) => at <= fetchedAt + 0.01 && at > fetchedAt - 1000);
  });
}
