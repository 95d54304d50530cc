import { type Found, type Hit, type LookUpOptions, search } from './look-up';

const fold = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

export const wordsOf = (text: string): string[] =>
  fold(text)
    .split(/[\s,]+/)
    .filter(Boolean);

/** RSA searches only addresses. So this searches for a name's words, and keeps the people who have the most of them. */
export async function searchByName(words: string[], options: LookUpOptions): Promise<Found> {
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
  const complete = results.every((found) => found.hits?.complete);
  return {
    hits: { hits: hits.filter((hit) => countWords(hit) === most), complete, isByName: true },
    failure: results.find((found) => found.failure)?.failure,
  };
}
