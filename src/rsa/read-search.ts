import { isRecord } from '../http/json.js';
import { RsaFailure } from './failure.js';
import { type Identity, readUser } from './read-user.js';
import { readText } from './read-values.js';

/** The most that RSA gives. Version 1 has no second page. */
export const SEARCH_SIZE = 25;

export interface Search {
  users: Identity[];
  /** False when RSA may have more. */
  complete: boolean;
}

const countOf = (value: unknown): number => Number(readText(value) || Number.NaN);

/** Reads a bare array, as RSA documents it, or one that is wrapped with its totals, as version 2 has it. */
export function readSearch(body: unknown): Search {
  const { elements, totalElements, totalPages } = isRecord(body)
    ? body
    : ({ elements: body } as Record<string, unknown>);
  const unreadable = (hint: string): RsaFailure => new RsaFailure('unreadable', { status: 200, hint });
  if (!Array.isArray(elements)) throw unreadable('the body is not a list of users');

  const users = elements.map(readUser).slice(0, SEARCH_SIZE);
  const total = countOf(totalElements);
  if (users.length === 0 && total > 0) throw unreadable('the body counts users, and lists none');
  const isAll = Number.isNaN(total)
    ? users.length < SEARCH_SIZE
    : Math.max(total, elements.length) <= users.length;
  return { users, complete: isAll && !(countOf(totalPages) > 1) };
}
