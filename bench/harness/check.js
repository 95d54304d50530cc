import { isDeepStrictEqual } from 'node:util';

export class WrongAnswer extends Error {}

const show = (value) => String(JSON.stringify(value)).slice(0, 600);

export function parse({ status, text }) {
  if (status !== 200) throw new WrongAnswer(`Expected status 200, and got ${status}: ${show(text)}`);
  try {
    return JSON.parse(text) ?? {};
  } catch {
    throw new WrongAnswer(`Expected JSON, and got ${show(text)}`);
  }
}

/**
 * Gives each user's outcome: `answered`, or the code of its error. Throws unless each has exactly the right
 * list, or else null and an error on that path with one of the `allowedCodes`.
 */
export function check({ root, expected }, reply, allowedCodes = []) {
  const { data, errors = [] } = parse(reply);
  const isList = Array.isArray(expected);
  const [wanted, users] = isList ? [expected, data?.[root]] : [[expected], [data?.[root]]];
  if (users?.length !== wanted.length) {
    throw new WrongAnswer(`Expected ${wanted.length} users, and got ${show({ errors, data })}`);
  }

  const errorAt = new Map(errors.map((error) => [error.path?.join('.'), error]));
  const outcomes = wanted.map((right, index) => {
    const user = users[index];
    if (isDeepStrictEqual(user, right)) return 'answered';
    const path = isList ? `${root}.${index}` : root;
    const lookupFailed = user === null && root.endsWith('ByEmail');
    const error = errorAt.get(lookupFailed ? path : `${path}.authenticators`);
    const isNull = lookupFailed || isDeepStrictEqual(user, { id: right.id, authenticators: null });
    if (isNull && allowedCodes.includes(error?.extensions?.code)) return error.extensions.code;
    throw new WrongAnswer(`Expected ${show(right)} at ${path}, and got ${show({ error, user })}`);
  });

  const failed = outcomes.filter((outcome) => outcome !== 'answered').length;
  if (errors.length !== failed) throw new WrongAnswer(`Expected ${failed} errors, and got ${show(errors)}`);
  return outcomes;
}

/** A check that allows no failure, and leaves the cores to the server: the right text needs no parsing. */
export function createQuickCheck(query) {
  const rightText = JSON.stringify({ data: { [query.root]: query.expected } });
  return (reply) => {
    if (reply.status !== 200 || reply.text.trimEnd() !== rightText) check(query, reply);
  };
}

/** How many users a reply answers rightly. Each of the others must have one of these codes. */
export const countAnswered = (query, reply, allowedCodes) =>
  check(query, reply, allowedCodes).filter((outcome) => outcome === 'answered').length;
