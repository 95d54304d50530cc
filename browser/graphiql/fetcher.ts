import type { GraphiQLProps } from 'graphiql';
import { getOperationAST, parse } from 'graphql';
import type { Session } from '../sign-in/session';

/** For a moment after a change of tab, GraphiQL still gives the last tab's operation name. */
function findOperationName(query: string, name: string | null | undefined): string | undefined {
  try {
    const document = parse(query);
    return (getOperationAST(document, name) ?? getOperationAST(document))?.name?.value;
  } catch {
    // The service says what is wrong with it.
    return undefined;
  }
}

/** Posts to the page's own path, whatever prefix a proxy has given it. */
export function createFetcher(session?: Session, tokenHeader = 'authorization'): GraphiQLProps['fetcher'] {
  return async ({ query, variables, operationName }, options) => {
    const headers = new Headers(options?.headers);
    headers.set('content-type', 'application/json');
    if (!headers.has('accept')) headers.set('accept', 'application/graphql-response+json, application/json');
    const token = await session?.accessToken();
    if (token) headers.set(tokenHeader, `Bearer ${token}`);

    const body = JSON.stringify({ query, variables, operationName: findOperationName(query, operationName) });
    const response = await (session?.fetch ?? fetch)(location.origin + location.pathname, {
      method: 'POST',
      headers,
      body,
    });
    const result = await response.json().catch(() => {
      throw new Error(`The answer is not JSON. Its HTTP status is ${response.status}.`);
    });
    session?.endIfRefused(result);
    return result;
  };
}
