import { composeServices } from '@apollo/composition';
import { parse } from 'graphql';

async function fetchSdl(url) {
  const response = await fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ query: '{ _service { sdl } }' }),
  });
  if (!response.ok) throw new Error(`${url} answered ${response.status} when asked for its SDL.`);
  return (await response.json()).data._service.sdl;
}

/** The supergraph's SDL, from running subgraphs given as `{ name: url }`. In production a registry does this. */
export async function compose(urls) {
  const subgraphs = await Promise.all(
    Object.entries(urls).map(async ([name, url]) => ({ name, url, typeDefs: parse(await fetchSdl(url)) })),
  );
  const { errors, supergraphSdl } = composeServices(subgraphs);
  if (!errors) return supergraphSdl;
  const faults = errors.map(({ extensions, message }) => `  ${extensions.code}: ${message}`);
  throw new Error(`The subgraphs do not compose:\n${faults.join('\n')}`);
}
