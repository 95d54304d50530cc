import { type Failure, isDenial } from '../../../src/client/part';
import { type Found, findByName, type Hit, type LookUpOptions, search } from './look-up';

const ADDRESS = /^[^@]+@[^@]+$/;
const WHOLE_ADDRESS = /^[^@]+@[^@]+\.[^@]+$/;
/** As in `CORP\jdoe`. */
const WINDOWS_DOMAIN = /^[^\\]+\\(?=.)/;

const fold = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

/** The lookups that may find this text, in order. A username may have the form of an address. */
function lookupsFor(text: string): ['email' | 'username', string][] {
  const names = [...new Set([text, text.replace(WINDOWS_DOMAIN, '')])];
  return names.flatMap((name) =>
    ADDRESS.test(name)
      ? [
          ['email', name],
          ['username', name],
        ]
      : [['username', name]],
  );
}

/** RSA searches only addresses. So this searches for a name's words, and keeps the people who have the most of them. */
async function searchForName(words: string[], options: LookUpOptions): Promise<Found> {
  const [first = '', last = ''] = [words[0], words.at(-1)];
  // A common word fills RSA's one page of hits, so the usual form of an address is tried too.
  const texts = [...new Set([`${first}.${last}`, last, first])].filter((text) => text.length > 1);
  const results = await Promise.all(texts.map((text) => search(text, options)));
  const hits = [
    ...new Map(results.flatMap((found) => found.hits?.hits ?? []).map((hit) => [hit.id, hit])).values(),
  ];

  function countWords({ account: { value } }: Hit): number {
    const known = fold([value?.firstName, value?.lastName, value?.email, value?.username].join(' '));
    return words.filter((word) => known.includes(word)).length;
  }
  const most = Math.max(0, ...hits.map(countWords));
  const failed = results.find((found) => found.failure);
  if (failed && most < words.length) return failed;
  const complete = results.every((found) => found.hits?.complete);
  return { hits: { hits: hits.filter((hit) => countWords(hit) === most), complete, isByName: true } };
}

function searchFor(text: string, options: LookUpOptions): Promise<Found> {
  const words = fold(text)
    .split(/[\s,]+/)
    .filter(Boolean);
  return words.length > 1 ? searchForName(words, options) : search(text.replace(WINDOWS_DOMAIN, ''), options);
}

/** The person with this address or username, or else those whose address or name has it. */
export async function findByText(text: string, options: LookUpOptions): Promise<Found> {
  const failures: Failure[] = [];
  for (const [kind, name] of lookupsFor(text)) {
    const { person, failure } = await findByName(kind, name, options);
    if (!failure) return { person, foundAs: name === text ? undefined : name };
    if (failure.code !== 'NOT_FOUND' && !isDenial(failure)) return { failure };
    failures.push(failure);
  }
  // A 404 that may come from a wrong route leaves it open whether there is such a user.
  const unclear = failures.find((failure) => !isDenial(failure));
  const missed = { failure: unclear ?? failures.find(({ isNoSuchUser }) => isNoSuchUser) ?? failures[0] };
  if (!options.readsDirectory || text.length < 2) return missed;

  const searched = await searchFor(text, options);
  if (searched.hits?.hits.length) return searched;
  // The lookups have the last word on a whole address.
  return WHOLE_ADDRESS.test(text) || unclear || searched.failure?.code === 'FORBIDDEN' ? missed : searched;
}
