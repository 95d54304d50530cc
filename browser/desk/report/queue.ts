import type { Item } from './ask-batch';
import { failuresOf, openParts, type PartName, type Person } from './person';

const MAX_OWN_FAILURES = 3;

/** Who is still to be asked: those not yet tried, in the list's order, and those waiting for another try. */
export function createQueue(people: Person[], withAccounts: boolean) {
  let wanted: PartName[] = withAccounts
    ? ['authenticators', 'tokens', 'account']
    : ['authenticators', 'tokens'];
  const untried = people.filter(({ isSettled }) => !isSettled).reverse();
  let waiting: Person[] = [];
  const answeredAt: Partial<Record<PartName, number>> = {};

  /** It is only if RSA was asked: having no turn in the quota, or meeting an open circuit, says nothing of the person. */
  function isOwnFailure({ person, part }: Item, sentAt: number): boolean {
    const failure = person.parts[part]?.failure;
    if (!failure?.retryable || !(failure.upstreamStatus || failure.code === 'UPSTREAM_TIMEOUT')) return false;
    return (answeredAt[part] ?? 0) > sentAt;
  }

  function requeue(person: Person, failedAlone: boolean): void {
    if (failedAlone) {
      person.ownFailures += 1;
      person.dueAt = performance.now() + Math.min(30, 2 ** person.ownFailures) * 1000;
    }
    const isLimited = failuresOf(person).some(({ code }) => code === 'RATE_LIMITED');
    person.isSettled =
      openParts(person, wanted).length === 0 || (person.ownFailures >= MAX_OWN_FAILURES && !isLimited);
    if (!person.isSettled) waiting.push(person);
  }

  return {
    isEmpty: () => untried.length + waiting.length === 0,

    /** At most `size` items. While others are untried, second tries get half, so that a few bad users stop no one. */
    take(size: number): Item[] {
      const items: Item[] = [];
      function add(person: Person, room: number): boolean {
        const parts = openParts(person, wanted);
        if (items.length > 0 && items.length + parts.length > room) return false;
        items.push(...parts.slice(0, size).map((part) => ({ person, part })));
        person.isSettled = parts.length === 0;
        return true;
      }
      const now = performance.now();
      const room = untried.length > 0 ? size / 2 : size;
      waiting = waiting.filter((person) => items.length >= room || person.dueAt > now || !add(person, room));
      while (untried.length > 0 && add(untried.at(-1) as Person, size)) untried.pop();
      return items;
    },

    /** Takes the people of a batch back, whatever became of it. */
    giveBack(items: Item[], sentAt: number, wasAnswered: boolean): void {
      for (const { person, part } of items)
        if (person.parts[part]?.value) answeredAt[part] = performance.now();
      const alone = new Set(
        items.filter((item) => wasAnswered && isOwnFailure(item, sentAt)).map(({ person }) => person),
      );
      for (const person of new Set(items.map((item) => item.person))) requeue(person, alone.has(person));
    },

    dropAccounts(): void {
      wanted = ['authenticators', 'tokens'];
    },

    /** Everyone who is left has failed while others were answered, so this is probably no outage. */
    hasOnlyOwnFailures: () => untried.length === 0 && waiting.every(({ ownFailures }) => ownFailures > 0),

    giveUp(): void {
      for (const person of waiting.splice(0)) person.isSettled = true;
    },

    /** Has these people asked again for the parts that failed. */
    reopen(failed: Person[]): void {
      for (const person of failed.toReversed()) {
        for (const part of wanted) if (person.parts[part]?.failure) delete person.parts[part];
        untried.push(Object.assign(person, { isSettled: false, ownFailures: 0, dueAt: 0 }));
      }
    },
  };
}
