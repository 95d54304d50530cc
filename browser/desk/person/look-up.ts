import type { Answer, Ask, AskOptions } from '../../../src/client/ask';
import { type Failure, type Part, toPart } from '../../../src/client/part';
import type { AccountFragment, ListsFragment, PersonFragment } from '../generated/graphql';
import { BY_EMAIL, BY_ID, BY_USERNAME, ME, SEARCH } from '../queries';

export type Authenticators = NonNullable<ListsFragment['authenticators']>;
export type Tokens = NonNullable<ListsFragment['hardwareTokens']>;

export interface Person {
  id: string;
  /** Undefined where the caller may not see accounts. */
  account: Part<AccountFragment> | undefined;
  /** Without remembered browsers. */
  authenticators: Part<Authenticators>;
  /** The same with them. Undefined where they were not asked for. */
  withBrowsers: Part<Authenticators> | undefined;
  tokens: Part<Tokens>;
}

export interface Hit {
  id: string;
  account: Part<AccountFragment>;
  /** The search that found it. */
  text: string;
}

export interface Hits {
  hits: Hit[];
  complete: boolean;
  /** They were found by the words of a name, and not by the text as it was typed. */
  isByName?: boolean;
}

/** One of `person`, `hits` and `failure` is there. */
export interface Found {
  person?: Person;
  hits?: Hits;
  failure?: Failure;
  /** The name that found the person, where that is not the one that was typed. */
  foundAs?: string;
}

export interface LookUpOptions extends AskOptions {
  ask: Ask;
  browsers: boolean;
  readsDirectory: boolean;
}

function toFound({ data, errors }: Answer<{ person?: PersonFragment | null }>): Found {
  const { value: user, failure } = toPart(data?.person, errors, ['person']);
  if (!user) return { failure };
  const partOf = <Field extends keyof PersonFragment>(field: Field) =>
    toPart<NonNullable<PersonFragment[Field]>>(user[field] ?? null, errors, ['person', field]);
  const account = user.rsaAccount === undefined ? undefined : partOf('rsaAccount');
  return {
    person: {
      id: user.id,
      account: account?.failure?.code === 'FORBIDDEN' ? undefined : account,
      authenticators: partOf('authenticators'),
      withBrowsers: user.withBrowsers === undefined ? undefined : partOf('withBrowsers'),
      tokens: partOf('hardwareTokens'),
    },
  };
}

export async function findByName(
  kind: 'email' | 'username',
  name: string,
  options: LookUpOptions,
): Promise<Found> {
  const { ask, browsers, readsDirectory } = options;
  const query = kind === 'email' ? BY_EMAIL : BY_USERNAME;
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
    text,
    account: toPart(rsaAccount, errors, ['searchRsaUsers', 'users', index, 'rsaAccount']),
  }));
  return { hits: { hits, complete: value.complete } };
}

/** Asks by name, as only then can the service tell an empty list from a 404. Two users may share a name, though. */
export async function findHit({ id, account, text }: Hit, options: LookUpOptions): Promise<Found> {
  const email = account.value?.email;
  if (email) {
    const found = await findByName('email', email, options);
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
