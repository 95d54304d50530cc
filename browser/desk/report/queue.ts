import type { Failure } from '../../../src/client/part';
import type { Item } from './ask-batch';
import { failuresOf, isOpen, isWaiting, type PartName, type Person } from './person';

const MAX_TRIES = 3;

const reachedRsa = (failure: Failure): boolean => failure.upstreamStatus !== undefined || !isWaiting(failure);

const wasAsked = (person: Person): boolean =>
  person.isSettled || person.id !== undefined || person.tries > 0 || failuresOf(person).some(reachedRsa);

/** Who is still to be asked: the list in its order, and then whoever has a part that failed. */
export function createQueue(people: Person[], withAccounts: boolean) {
  let wanted: PartName[] = withAccounts
    ? ['authenticators', 'tokens', 'account']
    : ['authenticators', 'tokens'];
  let queue = people.filter(({ isSettled }) => !isSettled);

  const openParts = ({ parts }: Person): PartName[] => wanted.filter((name) => isOpen(parts[name]));

  return {
    isEmpty: () => queue.length === 0,

    /**
     * At most `size` items. A person's parts stay together where they fit, since they share a lookup. People who have been
     * found do not share a request with those who have not, since that request skips the service's cache.
     */
    take(size: number): Item[] {
      const items: Item[] = [];
      const areFound = queue[0]?.id !== undefined;
      let isFull = false;
      queue = queue.filter((person) => {
        if (isFull || (person.id !== undefined) !== areFound) return true;
        const open = openParts(person);
        const unasked = open.filter((name) => !person.parts[name]);
        const parts = (unasked.length > 0 ? unasked : open).slice(0, size);
        isFull = items.length + parts.length > size;
        if (isFull) return true;
        items.push(...parts.map((part) => ({ person, part })));
        person.isSettled = parts.length === 0;
        return false;
      });
      return items;
    },

    /** Takes back the people of a request. One that brought no answer at all uses up no one's try. */
    giveBack(items: Item[], hadAnswers: boolean): void {
      const unfinished: Person[] = [];
      for (const person of new Set(items.map((item) => item.person))) {
        const open = openParts(person);
        const failures = open.flatMap((name) => person.parts[name]?.failure ?? []);
        if (hadAnswers && failures.some(reachedRsa)) person.tries += 1;
        const isOutOfTries = person.tries >= MAX_TRIES && !failures.some(isWaiting);
        if (open.length > failures.length) unfinished.push(person);
        else if (open.length > 0 && !isOutOfTries) queue.push(person);
        else person.isSettled = true;
      }
      queue.unshift(...unfinished);
    },

    dropAccounts(): void {
      wanted = ['authenticators', 'tokens'];
    },

    /** All that is left has already failed in a request that brought other answers. */
    hasOnlyRetries: () => people.every(({ isSettled, tries }) => isSettled || tries > 0),

    /** RSA has found someone, and has been asked about everyone. */
    hasAskedEveryone: () => people.some(({ id }) => id) && people.every(wasAsked),

    /** Asks no more about the people who have this failure. */
    giveUp(code: string): void {
      for (const person of queue)
        person.isSettled = failuresOf(person).some((failure) => failure.code === code);
      queue = queue.filter(({ isSettled }) => !isSettled);
    },

    /** Has these people asked again for the parts that failed. */
    reopen(failed: Person[]): void {
      for (const person of failed) {
        for (const part of wanted) if (person.parts[part]?.failure) delete person.parts[part];
        queue.push(Object.assign(person, { isSettled: false, tries: 0 }));
      }
    },
  };
}
