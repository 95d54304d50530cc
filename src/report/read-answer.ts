import type { GraphQLFormattedError } from 'graphql';
import { type Gap, hasGap, type Part, toPart } from '../client/part.js';
import { describeStatus } from '../people/account.js';
import type { ReportQuery } from './generated/query.js';
import type { PartName, Values } from './person.js';

/** Each of the query's root fields gives some of these fields. */
type User = Partial<
  NonNullable<ReportQuery['verdict'][number]> &
    NonNullable<ReportQuery['authenticators'][number]> &
    NonNullable<ReportQuery['tokens'][number]> &
    NonNullable<ReportQuery['account'][number]>
>;

const UNREADABLE = new Error('The value could not be read.');

/** Reads a part from the user's `field`, which fails as that field does. */
function fromField<Field extends keyof User, Value>(
  field: Field,
  keep: (value: NonNullable<User[Field]>, gaps: Gap[], user: User) => Value,
) {
  return (user: User, errors: GraphQLFormattedError[], path: (string | number)[]): Part<Value> => {
    const part = toPart<NonNullable<User[Field]>>(user[field] ?? null, errors, [...path, field]);
    return part.failure ? part : { value: keep(part.value, part.gaps, user), gaps: part.gaps };
  };
}

/** They keep little, since a report may hold 100,000 people. */
const READERS = {
  verdict: fromField('rsaFindings', (findings, _, { rsaEnrollment }): Values['verdict'] => ({
    enrollment: rsaEnrollment ?? undefined,
    findings: findings.map(({ code, message }) => ({ code, message })),
  })),
  authenticators: fromField('authenticators', (list): Values['authenticators'] => list.length),
  tokens: fromField('hardwareTokens', (list): Values['tokens'] => list.map(({ usability }) => usability)),
  account: fromField('rsaAccount', ({ status, pendingDeletion, lockedMethods }, gaps): Values['account'] => ({
    status: describeStatus(status, hasGap(gaps, 'pendingDeletion') ? UNREADABLE : pendingDeletion),
    lockedMethods: lockedMethods ?? undefined,
  })),
};

/** Gives a function that reads one part of one person from this answer, by their place among that part's names. */
export function readAnswer(data: ReportQuery, errors: readonly GraphQLFormattedError[]) {
  const errorsByUser = new Map<string | undefined, GraphQLFormattedError[]>();
  for (const error of errors) {
    const user = error.path?.slice(0, 2).join();
    errorsByUser.set(user, [...(errorsByUser.get(user) ?? []), error]);
  }

  return (name: PartName, index: number): { id: string | undefined; part: Part<unknown> } => {
    const user: User = data[name][index] ?? {};
    const path = [name, index];
    return { id: user.id, part: READERS[name](user, errorsByUser.get(path.join()) ?? [], path) };
  };
}
