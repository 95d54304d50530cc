import type { GraphQLField } from 'graphql';

// What a field declares about itself in its `extensions`, so that the server need know no field by its name.

/** What RSA has about a user. Each takes one call, however many fields read it. */
export type UserData = 'authenticators' | 'hardwareTokens' | 'account' | 'events';

/** The cost of a root field, for the limits of a request. */
export interface QueryCost {
  /** How many users it may give. By default, those whom its one argument names. */
  users?: number;
  /** What finding each user counts as. A user counts as this or as their lists, whichever is more. */
  lookups: number;
  /** What comes with each user whom it finds, and so costs nothing more. */
  provides?: UserData[];
  /** Each user counts as at least this many fields, since even a bare error about one is that large. */
  minFields?: number;
}

/** The cost of a field of `User`. Different fields that read the same data count as one. */
export interface UserCost {
  reads: UserData[];
  /** For a long list: it counts as this many lists, and each field below it this many times. */
  weight?: number;
}

declare module 'graphql' {
  interface GraphQLFieldExtensions<_TSource, _TContext, _TArgs> {
    queryCost?: QueryCost;
    userCost?: UserCost;
    /** Marks the entity key, whose value is the caller's own text and may be long. */
    isKey?: true;
    /**
     * Lets graphql-jit run the field. Set it once the property tests in compile*.test.ts generate the field, and never
     * on a list of promises: when one is rejected, graphql-jit puts its null at the end, and the entries fall out of place.
     */
    compilable?: true;
  }
}

export type Field = GraphQLField<unknown, unknown>;

/** A root field that declares no cost counts as one lookup for each user. */
export const queryCostOf = ({ extensions }: Field): QueryCost => extensions.queryCost ?? { lookups: 1 };

/** A field of `User` that declares no cost counts as one list, which it shares with no other field. */
export const userCostOf = ({ name, extensions }: Field): { reads: string[]; weight?: number } =>
  extensions.userCost ?? { reads: [name] };
