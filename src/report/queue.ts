import type { Failure } from '../client/part.js';
import type { Item } from './ask-batch.js';
import { causeOf } from './pause.js';
import { failuresOf, isOpen, isUnknownToRsa, isWaiting, type PartName, type Person } from './person.js';

const MAX_TRIES = 3;
/** The verdict is first, since its calls fill the service's cache for parts that do not fit the same request. */
const WITHOUT_ACCOUNT: PartName[] = ['verdict', 'authenticators', 'tokens'];

const reachedRsa = (failure: Failure): boolean => failure.upstreamStatus !== undefined || !isWaiting(failure);

const hadNoTurn = (failure: Failure): boolean => failure.code === 'RATE_LIMITED' && !reachedRsa(failure);

const wasAnswered = ({ id, tally }: Person): boolean => id !== undefined || tally.result === 'not found';

const wasAsked = (person: Person): boolean =>
  person.id !== undefined || person.tries > 0 || failuresOf(person).some(reachedRsa);

/** Who is still to be asked: the list in its order, and then whoever has a part that failed. */
export function createQueue(people: Person[], withAccounts: boolean) {
  let wanted: PartName[] = withAccounts ? [...WITHOUT_ACCOUNT, 'account'] : WITHOUT_ACCOUNT;
  let queue = people.filter(({ isSettled }) => !isSettled);
  const unasked = new Set(queue);
  const lastFromRsa = new Map<Person, Failure>();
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
      // Second tries wait for the last first one, whose slots they could fill and whose circuit they could open.
      const isDue = (person: Person): boolean =>
        (unasked.size === 0 || unasked.has(person)) && (only?.includes(person) ?? true);
      const areFound = queue.find(isDue)?.id !== undefined;
      const passedOver: Person[] = [];
      let seen = 0;
      for (const person of queue) {
        if ((person.id !== undefined) !== areFound || !isDue(person)) {
          passedOver.push(person);
        } else {
          const open = openParts(person);
          const missing = open.filter((name) => !person.parts[name]);
          const parts = (missing.length > 0 ? missing : open).slice(0, size);
          if (items.length + parts.length > size) break;
          items.push(...parts.map((part) => ({ person, part })));
          person.isSettled = parts.length === 0;
          if (person.isSettled) unasked.delete(person);
        }
        seen += 1;
      }
      queue = passedOver.concat(queue.slice(seen));
      return items;
    },

    /** Takes back the people of a request. One that brought no answer at all uses up no one's try. */
    giveBack(items: Item[], hadAnswers: boolean): void {
      const next: Person[] = [];
      for (const person of new Set(items.map((item) => item.person))) {
        const open = openParts(person);
        const failures = open.flatMap((name) => person.parts[name]?.failure ?? []);
        const fromRsa = failures.find(reachedRsa);
        if (fromRsa) lastFromRsa.set(person, fromRsa);
        if (fromRsa && hadAnswers) person.tries += 1;
        hasAnswers ||= wasAnswered(person);
        const isUnfinished = open.length > failures.length || (open.length > 0 && failures.every(hadNoTurn));
        if (isUnfinished) {
          next.push(person);
          continue;
        }
        person.isSettled = open.length === 0 || (person.tries >= MAX_TRIES && !failures.some(isWaiting));
        if (!person.isSettled) queue.push(person);
        if (person.isSettled || wasAsked(person)) unasked.delete(person);
      }
      queue.unshift(...next);
    },

    dropAccounts(): void {
      wanted = WITHOUT_ACCOUNT;
    },

    /** How many people RSA has not yet been asked about. */
    unasked: () => unasked.size,

    /** RSA has answered for someone, and all that is left has failed before. */
    hasAskedEveryone: () => hasAnswers && unasked.size === 0,

    /** Asks no more about the people who have failed before, or for the same cause as this. */
    giveUp(failure: Failure): void {
      for (const person of queue) {
        person.isSettled =
          person.tries > 0 || failuresOf(person).some((own) => causeOf(own) === causeOf(failure));
        const fromRsa = lastFromRsa.get(person);
        if (!person.isSettled || !fromRsa) continue;
        // A last try that got no turn, among all those that hang, says less than the one before it.
        for (const part of Object.values(person.parts))
          if (part.failure && hadNoTurn(part.failure)) part.failure = fromRsa;
      }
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
