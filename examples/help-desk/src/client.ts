import { ApolloClient, ApolloLink, CombinedGraphQLErrors, HttpLink, InMemoryCache } from '@apollo/client';
import { SetContextLink } from '@apollo/client/link/context';
import { ErrorLink } from '@apollo/client/link/error';
import { getAccessToken } from './access-token';
import { session } from './session';

const bearerToken = new SetContextLink(async ({ headers }) => {
  const token = await getAccessToken();
  return token ? { headers: { ...headers, authorization: `Bearer ${token}` } } : {};
});

const refusedToken = new ErrorLink(({ error }) => {
  if (CombinedGraphQLErrors.is(error)) session?.endIfRefused(error);
});

export const client = new ApolloClient({
  link: ApolloLink.from([refusedToken, bearerToken, new HttpLink({ uri: import.meta.env.VITE_GRAPHQL_URL })]),
  cache: new InMemoryCache(),
});
