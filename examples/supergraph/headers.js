/** The client's headers that the service reads: who is calling, whether to skip the cache, how long to wait, and the id to log. */
const PASSED_ON = ['authorization', 'cache-control', 'prefer', 'x-request-id'];

/** What to pass on to a subgraph, from the client's `Headers`. No other subgraph is given the token. */
export function headersFor(subgraphName, clientHeaders) {
  if (subgraphName !== 'securid') return {};
  const sent = PASSED_ON.filter((name) => clientHeaders.has(name));
  return Object.fromEntries(sent.map((name) => [name, clientHeaders.get(name)]));
}
