import type { Failure, Part } from '../../../src/client/part';
import type { Known, Result } from '../findings/assess';

export type Parts = Pick<Known, 'authenticators' | 'tokens' | 'account'>;

/** What the report's counts and filters go by. */
export interface Tally {
  result: Result;
  isDisabledOrLocked: boolean;
  hasError: boolean;
}

export type PartName = keyof Parts;

/** One name of the list, however many rows have it, with what is known so far. */
export interface Person {
  name: string;
  /** How the name is asked for. One with an `@` is a username only once RSA has denied it as an address. */
  by: 'Email' | 'Username';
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

function createPerson(name: string): Person {
  // A cell with no name, or with two addresses, is not worth a call.
  const isSettled = name === '' || /@.*@/s.test(name);
  const parts = isSettled ? { authenticators: { failure: NO_NAME } } : {};
  const tally: Tally = { result: 'unknown', isDisabledOrLocked: false, hasError: isSettled };
  return { name, by: name.includes('@') ? 'Email' : 'Username', parts, tally, isSettled, tries: 0 };
}

/** The person of each row. Rows with the same name share one. */
export function toPeople(names: string[]): Person[] {
  const known = new Map<string, Person>();
  return names.map((name) => {
    const key = name.includes('@') ? name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()) : name;
    const person = known.get(key) ?? createPerson(name);
    known.set(key, person);
    if (name === key) person.name = name;
    return person;
  });
}

export const failuresOf = ({ parts }: Person): Failure[] =>
  Object.values(parts).flatMap((part: Part<unknown>) => part.failure ?? []);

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
