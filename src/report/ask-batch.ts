import { type Ask, NO_CACHE } from '../client/ask.js';
import { type Failure, type Part, toFailure } from '../client/part.js';
import { ReportDocument } from './generated/query.js';
import type { PartName, Person } from './person.js';
import { readAnswer } from './read-answer.js';
import { tallyOf } from './row.js';

/** Long enough for a batch whatever `RSA_TIMEOUT_MS` is, and short enough for the report to say why it waits. */
const WAIT = { prefer: 'wait=10' };

export interface Item {
  person: Person;
  part: PartName;
}

export interface Outcome {
  /** Why the request as a whole gave nothing. */
  refusal?: Failure;
  /** The caller turns out not to have the right to see accounts. */
  accountsForbidden?: boolean;
}

function record(person: Person, name: PartName, id: string | undefined, part: Part<unknown>): void {
  // Between two tries the name may have moved to someone else, whose parts must not be mixed in.
  if (id || part.failure?.isNoSuchUser) {
    if (person.id && person.id !== id) person.parts = {};
    person.id = id;
  }
  Object.assign(person.parts, { [name]: part });
}

/** Sends one request, and writes what it learns into the people. */
export async function askBatch(ask: Ask, items: Item[], signal: AbortSignal): Promise<Outcome> {
  const names: Record<PartName, string[]> = { verdict: [], authenticators: [], tokens: [], account: [] };
  const asked = items.map((item) => ({ ...item, index: names[item.part].push(item.person.name) - 1 }));
  // Later requests about a person can use the lookup that their first one made.
  const headers = items.every(({ person }) => person.id) ? WAIT : { ...WAIT, ...NO_CACHE };
  const { data, errors } = await ask(ReportDocument, names, { signal, headers });
  // A fault of the caller's sign-in comes on every field, and says nothing about these people.
  const ofCaller = errors.find((error) => /^(UNAUTHENTICATED|AUTH_UNAVAILABLE)$/.test(toFailure(error).code));
  if (!data || ofCaller) return { refusal: toFailure(ofCaller ?? errors[0]) };

  const outcome: Outcome = {};
  const read = readAnswer(data, errors);
  for (const { person, part: name, index } of asked) {
    const { id, part } = read(name, index);
    if (name === 'account' && part.failure?.code === 'FORBIDDEN') outcome.accountsForbidden = true;
    else record(person, name, id, part);
  }
  for (const person of new Set(items.map((item) => item.person))) person.tally = tallyOf(person);
  return outcome;
}
