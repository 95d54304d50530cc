import { type Failure, isUnknownName, type Part } from '../client/part.js';
import type { PeopleList } from '../files/choose.js';
import type { Entry } from '../files/entries.js';
import type { RsaEnrollment, RsaFindingCode, RsaTokenUsability } from './generated/query.js';

export type Result = 'registered' | 'none usable' | 'none' | 'not found' | 'unknown';

/** What the report keeps of each part that it asks for. A value is undefined when it is not known. */
export interface Values {
  verdict: { enrollment: RsaEnrollment | undefined; findings: { code: RsaFindingCode; message: string }[] };
  /** How many there are, without remembered browsers. */
  authenticators: number;
  tokens: RsaTokenUsability[];
  account: { status: string | undefined; lockedMethods: string[] | undefined };
}

export type PartName = keyof Values;

/** A part is missing until it has been asked for. */
export type Parts = { [Name in PartName]?: Part<Values[Name]> };

/** What the report's counts and filters go by. */
export interface Tally {
  result: Result;
  isDisabledOrLocked: boolean;
  hasError: boolean;
}

/** One name of the list, however many rows have it, with what is known so far. */
export interface Person {
  /** Empty for a row that has none, and `cause` then says why. */
  name: string;
  cause: string | undefined;
  id?: string;
  parts: Parts;
  /** From the parts. It is kept, since the counts go over every row several times a second. */
  tally: Tally;
  /** Nothing more will be asked. */
  isSettled: boolean;
  /** How often RSA has failed for this person, in a request that brought other answers. */
  tries: number;
}

const NO_NAME: Failure = { code: 'BAD_USER_INPUT', retryable: false };

function createPerson({ name = '', cause }: Entry): Person {
  const isSettled = cause !== undefined;
  const parts = isSettled ? { verdict: { failure: NO_NAME } } : {};
  const tally: Tally = { result: 'unknown', isDisabledOrLocked: false, hasError: isSettled };
  return { name, cause, parts, tally, isSettled, tries: 0 };
}

/** An address is the same in any case of its ASCII letters. */
const keyOf = (name: string): string =>
  name.includes('@') ? name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()) : name;

/** The person of each row. Rows with the same name share one. */
export function peopleIn({ entries }: Pick<PeopleList, 'entries'>): Person[] {
  const known = new Map<string, Person>();
  return entries.map((entry) => {
    if (entry.name === undefined) return createPerson(entry);
    const key = keyOf(entry.name);
    const person = known.get(key) ?? createPerson(entry);
    known.set(key, person);
    if (entry.name === key) person.name = key;
    return person;
  });
}

/** How many different people a report on this list asks about. */
export const countPeople = ({ entries }: PeopleList): number =>
  new Set(entries.flatMap(({ name }) => (name === undefined ? [] : keyOf(name)))).size;

export const failuresOf = ({ parts }: Person): Failure[] =>
  Object.values(parts).flatMap((part: Part<unknown>) => part.failure ?? []);

/** RSA has no such user, or refused the name as malformed. */
export const isUnknownToRsa = (person: Person): boolean =>
  !person.id && failuresOf(person).some(isUnknownName);

/** Whether asking again could change this person's row. */
export const hasFailed = (person: Person): boolean =>
  failuresOf(person).some(
    ({ code, isNoSuchUser }) => !isNoSuchUser && !/^(BAD_USER_INPUT|FORBIDDEN)$/.test(code),
  );

/** It has not been asked for, or its failure may pass. RSA's refusal of the service passes once an operator mends it. */
export const isOpen = (part: Part<unknown> | undefined): boolean =>
  !part || part.failure?.retryable === true || part.failure?.code === 'UPSTREAM_FORBIDDEN';

/** The call is waiting for the quota, or for the service's circuit, and its failure says nothing about the person. */
export const isWaiting = ({ code, upstreamStatus, retryAfterSeconds }: Failure): boolean =>
  code === 'RATE_LIMITED' || (upstreamStatus === undefined && retryAfterSeconds !== undefined);
