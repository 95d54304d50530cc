import type { Failure } from '../client/part.js';
import type { Item } from './ask-batch.js';
import { failuresOf, isOpen, isUnknownToRsa, isWaiting, type PartName, type Person } from './person.js';

const MAX_TRIES = 3;
/** The verdict is first, since its calls fill the service's cache for parts that do not fit the same request. */
const WITHOUT_ACCOUNT: PartName[] = ['verdict', 'authenticators', 'tokens'];

const reachedRsa = (failure: Failure): boolean => failure.upstreamStatus !== undefined || !isWaiting(failure);

const wasAnswered = ({ id, tally }: Person): boolean => id !== undefined || tally.result === 'not found';

const wasAsked = (person: Person): boolean =>
  person.id !== undefined || person.tries > 0 || failuresOf(person).some(reachedRsa);

/** Who is still to be asked: the list in its order, and then whoever has a part that failed. */
export function createQueue(people: Person[], withAccounts: boolean) {
  let wanted: PartName[] = withAccounts ? [...WITHOUT_ACCOUNT, 'account'] : WITHOUT_ACCOUNT;
  let queue = people.filter(({ isSettled }) => !isSettled);
  const unasked = new Set(queue);
  let hasAnswers = false;

  const openParts = (person: Person): PartName[] =>
    isUnknownToRsa(person) ? [] : wanted.filter((name) => isOpen(person.parts[name]));

  return {
    isEmpty: () => queue.length === 0,

    /**
     * At most `size` items, and with `only` of no other people. A person's parts stay together where they fit, since they
     * share calls. People who have been found do not share a request with those who have not, since that request skips the
     * service's cache.
     */
    take(size: number, only?: Person[]): Item[] {
      const items: Item[] = [];
      const areFound = queue[0]?.id !== undefined;
      const passedOver: Person[] = [];
      let seen = 0;
      for (const person of queue) {
        if ((person.id !== undefined) !== areFound || only?.includes(person) === false) {
          passedOver.push(person);
        } else {
          const open = openParts(person);
          const missing = open.filter((name) => !person.parts[name]);
          const parts = (missing.length > 0 ? missing : open).slice(0, size);
          if (items.length + parts.length > size) break;
          items.push(...parts.map((part) => ({ person, part })));
          person.isSettled = parts.length === 0;
        }
        seen += 1;
      }
      queue = passedOver.concat(queue.slice(seen));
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
        if (person.isSettled || (open.length === failures.length && wasAsked(person))) unasked.delete(person);
        hasAnswers ||= wasAnswered(person);
      }
      queue.unshift(...unfinished);
    },

    dropAccounts(): void {
      wanted = WITHOUT_ACCOUNT;
    },

    /** How many people RSA has not yet been asked about. */
    unasked: () => unasked.size,

    /** RSA has answered for someone, and all that is left has failed before. */
    hasAskedEveryone: () => hasAnswers && unasked.size === 0,

    /** Asks no more about the people who have this failure. */
    giveUp(code: string): void {
      for (const person of queue)
        person.isSettled = failuresOf(person).some((failure) => failure.code === code);
      queue = queue.filter(({ isSettled }) => !isSettled);
    },

    /** Has these people asked again for the parts that failed. A row keeps its errors until new answers replace them. */
    reopen(failed: Person[]): void {
      for (const person of failed) {
        for (const failure of failuresOf(person)) failure.retryable = true;
        queue.push(Object.assign(person, { isSettled: false, tries: 0 }));
      }
    },
  };
}
