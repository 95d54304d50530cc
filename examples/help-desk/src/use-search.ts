import { useLazyQuery } from '@apollo/client/react';
import type { AuthenticatorsByEmailQueryVariables } from './generated/graphql';
import { type Outcomes, toOutcomes } from './outcome';
import { AUTHENTICATORS_BY_EMAIL } from './query';

export type Question = AuthenticatorsByEmailQueryVariables;

/** Outcomes travel with their question, so that they are never shown under another person's address. */
export type Search = Question & Outcomes;

export function useSearch(): [search: Search | undefined, ask: (question: Question) => void] {
  const [execute, result] = useLazyQuery(AUTHENTICATORS_BY_EMAIL, {
    // The default policy drops the whole list when one field of one authenticator has an error.
    errorPolicy: 'all',
    // The cache keeps nulls without their errors, and would show an authenticator that has since been removed.
    fetchPolicy: 'no-cache',
  });

  const search: Search | undefined = result.called
    ? {
        ...result.variables,
        // While it loads, `data` may still be the last answer.
        ...(result.loading
          ? { authenticators: { state: 'loading' } }
          : toOutcomes(result.data, result.error)),
      }
    : undefined;

  function ask(question: Question): void {
    // Whoever asks the same again is waiting for a change, so the service's own cache is skipped too.
    const again = question.email === search?.email && question.includeBrowsers === search.includeBrowsers;
    const headers = again ? { 'cache-control': 'no-cache' } : {};
    void execute({ variables: question, context: { headers, queryDeduplication: false } });
  }

  return [search, ask];
}
