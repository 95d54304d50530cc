import { ApolloClient, HttpLink, InMemoryCache } from '@apollo/client';
import { SetContextLink } from '@apollo/client/link/context';
import { getAccessToken } from './access-token';

const bearerToken = new SetContextLink(async ({ headers }) => {
  const token = await getAccessToken();
  return token ? { headers: { ...headers, authorization: `Bearer ${token}` } } : {};
});

export const client = new ApolloClient({
  link: bearerToken.concat(new HttpLink({ uri: import.meta.env.VITE_GRAPHQL_URL })),
  cache: new InMemoryCache(),
});
