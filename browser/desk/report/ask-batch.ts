import { type Ask, NO_CACHE } from '../../../src/client/ask';
import { type Failure, isDenial, type Part, toFailure, toPart } from '../../../src/client/part';
import type { ReportQueryVariables } from '../generated/graphql';
import { REPORT } from '../queries';
import type { PartName, Person } from './person';
import { tallyOf } from './row';

/** Long enough for a batch whatever `RSA_TIMEOUT_MS` is, and short enough for the page to say why it waits. */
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

type Field = keyof ReportQueryVariables;
type Entry = ({ id: string } & Partial<Record<PartName, unknown>>) | null | undefined;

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
  const variables: Record<Field, string[]> = {
    authenticatorsByEmail: [],
    authenticatorsByUsername: [],
    tokensByEmail: [],
    tokensByUsername: [],
    accountByEmail: [],
    accountByUsername: [],
  };
  const asked = items.map(({ person, part }) => {
    const field: Field = `${part}By${person.by}`;
    return { person, part, field, index: variables[field].push(person.name) - 1 };
  });
  // Later requests about a person can use the lookup that their first one made.
  const headers = items.every(({ person }) => person.id) ? WAIT : { ...WAIT, ...NO_CACHE };
  const { data, errors } = await ask(REPORT, variables, { signal, headers });
  // A fault of the caller's sign-in comes on every field, and says nothing about these people.
  const ofCaller = errors.find((error) => /^(UNAUTHENTICATED|AUTH_UNAVAILABLE)$/.test(toFailure(error).code));
  if (!data || ofCaller) return { refusal: toFailure(ofCaller ?? errors[0]) };

  const outcome: Outcome = {};
  for (const { person, part, field, index } of asked) {
    const entry: Entry = data[field][index];
    const found = toPart(entry?.[part], errors, [field, index, part]);
    if (part === 'account' && found.failure?.code === 'FORBIDDEN') outcome.accountsForbidden = true;
    else if (field.endsWith('Email') && !entry && found.failure && isDenial(found.failure))
      Object.assign(person, { by: 'Username', id: undefined, parts: {} });
    else record(person, part, entry?.id, found);
  }
  for (const { person } of items) person.tally = tallyOf(person);
  return outcome;
}
