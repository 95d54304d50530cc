import type { Answer, Ask, AskOptions } from '../client';
import type { AccountFragment, ListsFragment, PersonFragment } from '../generated/graphql';
import { type Failure, type Part, toPart } from '../part';
import { BY_EMAIL, BY_ID, BY_USERNAME, ME, SEARCH } from '../queries';

export type Authenticators = NonNullable<ListsFragment['authenticators']>;
export type Tokens = NonNullable<ListsFragment['hardwareTokens']>;

export interface Person {
  id: string;
  /** Undefined where the caller may not see accounts. */
  account: Part<AccountFragment> | undefined;
  authenticators: Part<Authenticators>;
  tokens: Part<Tokens>;
}

export interface Hit {
  id: string;
  account: Part<AccountFragment>;
}

export interface Hits {
  text: string;
  hits: Hit[];
  complete: boolean;
}

/** Just one of these is there. */
export interface Found {
  person?: Person;
  hits?: Hits;
  failure?: Failure;
}

export interface LookUpOptions extends AskOptions {
  ask: Ask;
  browsers: boolean;
  readsDirectory: boolean;
}

const WHOLE_ADDRESS = /^[^@]+@[^@]+\.[^@]+$/;

function toFound({ data, errors }: Answer<{ person?: PersonFragment | null }>): Found {
  const { value: user, failure } = toPart(data?.person, errors, ['person']);
  if (!user) return { failure };
  const account =
    user.rsaAccount === undefined ? undefined : toPart(user.rsaAccount, errors, ['person', 'rsaAccount']);
  return {
    person: {
      id: user.id,
      account: account?.failure?.code === 'FORBIDDEN' ? undefined : account,
      authenticators: toPart(user.authenticators, errors, ['person', 'authenticators']),
      tokens: toPart(user.hardwareTokens, errors, ['person', 'hardwareTokens']),
    },
  };
}

async function byName(query: typeof BY_EMAIL, name: string, options: LookUpOptions): Promise<Found> {
  const { ask, browsers, readsDirectory } = options;
  return toFound(await ask(query, { name, browsers, account: readsDirectory }, options));
}

export async function findSelf(options: LookUpOptions): Promise<Found> {
  return toFound(await options.ask(ME, { browsers: options.browsers }, options));
}

export async function search(text: string, options: LookUpOptions): Promise<Found> {
  const { data, errors } = await options.ask(SEARCH, { text }, options);
  const { value, failure } = toPart(data?.searchRsaUsers, errors, ['searchRsaUsers']);
  if (!value) return { failure };
  const hits = value.users.map(({ id, rsaAccount }, index) => ({
    id,
    account: toPart(rsaAccount, errors, ['searchRsaUsers', 'users', index, 'rsaAccount']),
  }));
  return { hits: { text, hits, complete: value.complete } };
}

/** RSA may refuse a part of an address as malformed. */
const isMiss = ({ failure }: Found): boolean =>
  failure?.code === 'NOT_FOUND' || failure?.upstreamStatus === 400;

/** The person with this address or username, or else those whose address contains it. */
export async function findByText(text: string, options: LookUpOptions): Promise<Found> {
  const isAddress = WHOLE_ADDRESS.test(text);
  const found = await byName(isAddress ? BY_EMAIL : BY_USERNAME, text, options);
  if (!isMiss(found)) return found;
  if (isAddress) {
    // A username may have the form of an address.
    const byUsername = await byName(BY_USERNAME, text, options);
    if (byUsername.person) return byUsername;
  }
  if (!options.readsDirectory || text.length < 2) return found;

  const searched = await search(text, options);
  if (searched.hits?.hits.length) return searched;
  // The lookup has the last word on a whole address, and where its 404 may be from a wrong route.
  const isOpen = found.failure?.code === 'NOT_FOUND' && !found.failure.isNoSuchUser;
  return isAddress || isOpen || searched.failure?.code === 'FORBIDDEN' ? found : searched;
}

/** Asks by name, as only then can the service tell an empty list from a 404. Two users may share a name, though. */
export async function findHit({ id, account }: Hit, text: string, options: LookUpOptions): Promise<Found> {
  const email = account.value?.email;
  if (email) {
    const found = await byName(BY_EMAIL, email, options);
    if (found.person?.id === id || found.failure?.retryable) return found;
  }
  const [lists, again] = await Promise.all([
    options.ask(BY_ID, { id, browsers: options.browsers }, options).then(toFound),
    search(text, options),
  ]);
  const failure = again.failure ?? { code: 'NOT_FOUND', retryable: false };
  const latest = again.hits?.hits.find((hit) => hit.id === id)?.account ?? { failure };
  return lists.person ? { person: { ...lists.person, account: latest } } : lists;
}
