import type { Answer, Ask, AskOptions } from '../../../src/client/ask';
import { type Failure, isUnknownName, type Part, toPart } from '../../../src/client/part';
import type {
  AccountFragment,
  AuthenticatorFragment,
  FindingFragment,
  PersonFragment,
  TokenFragment,
} from '../generated/graphql';
import { BY_ID, BY_NAME, ME, SEARCH } from './queries';

export interface Person {
  id: string;
  findings: Part<FindingFragment[]>;
  /** Undefined where it was not asked for. */
  account: Part<AccountFragment> | undefined;
  /** Without remembered browsers. */
  authenticators: Part<AuthenticatorFragment[]>;
  withBrowsers: Part<AuthenticatorFragment[]>;
  tokens: Part<TokenFragment[]>;
}

export interface Hit {
  id: string;
  account: Part<AccountFragment>;
}

export interface Hits {
  hits: Hit[];
  complete: boolean;
  /** They were found by the words of a name, and not by the text as it was typed. */
  isByName?: boolean;
}

/** A person, or hits, or a failure. Hits come with a failure when only some of the ways to look have worked. */
export interface Found {
  person?: Person;
  hits?: Hits;
  failure?: Failure | undefined;
  /** What was tried, and what the failure leaves open. */
  meaning?: string;
  /** No one has the text as their name, and it is too short to search for. */
  isTooShort?: true;
}

export interface LookUpOptions extends AskOptions {
  ask: Ask;
  readsDirectory: boolean;
}

export type Find = (options: LookUpOptions) => Promise<Found>;

function toFound(
  found: PersonFragment | null | undefined,
  errors: Answer<unknown>['errors'],
  path: (string | number)[],
): Found {
  const { value: user, failure } = toPart(found, errors, path);
  if (!user) return { failure };
  const partOf = <Field extends keyof PersonFragment>(field: Field) =>
    toPart<NonNullable<PersonFragment[Field]>>(user[field] ?? null, errors, [...path, field]);
  const account = user.rsaAccount === undefined ? undefined : partOf('rsaAccount');
  return {
    person: {
      id: user.id,
      findings: partOf('rsaFindings'),
      account,
      authenticators: partOf('authenticators'),
      withBrowsers: partOf('withBrowsers'),
      tokens: partOf('hardwareTokens'),
    },
  };
}

export async function findByName(name: string, options: LookUpOptions): Promise<Found> {
  const { data, errors } = await options.ask(BY_NAME, { name, account: options.readsDirectory }, options);
  return toFound(data?.rsaUsers[0], errors, ['rsaUsers', 0]);
}

export async function findSelf(options: LookUpOptions): Promise<Found> {
  const { data, errors } = await options.ask(ME, {}, options);
  return toFound(data?.me, errors, ['me']);
}

export async function search(text: string, options: LookUpOptions): Promise<Found> {
  const { data, errors } = await options.ask(SEARCH, { text }, options);
  const { value, failure } = toPart(data?.searchRsaUsers, errors, ['searchRsaUsers']);
  if (!value) return { failure };
  const hits = value.users.map(({ id, rsaAccount }, index) => ({
    id,
    account: toPart(rsaAccount, errors, ['searchRsaUsers', 'users', index, 'rsaAccount']),
  }));
  return { hits: { hits, complete: value.complete } };
}

/**
 * Asks by name, since RSA finds no account by id. Two users may share an address or a username, so an answer counts
 * only if it has the hit's id. Where no name leads to them, the lists are still shown.
 */
export async function findHit({ id, account }: Hit, options: LookUpOptions): Promise<Found> {
  let lookupFailure: Failure | undefined;
  for (const name of new Set([account.value?.email, account.value?.username])) {
    const { person, failure } = name ? await findByName(name, options) : {};
    if (person?.id === id) return { person };
    if (failure?.retryable) return { failure };
    if (failure && !isUnknownName(failure)) lookupFailure ??= failure;
  }
  const { data, errors } = await options.ask(BY_ID, { id }, options);
  const { person, failure } = toFound(data?.user, errors, ['user']);
  return { person: person && { ...person, account: lookupFailure && { failure: lookupFailure } }, failure };
}
