/** The seconds of the first `wait` in a `Prefer` header (RFC 7240), if it has one. One that cannot be read is ignored. */
export function readPreferredWait(header: string): number | undefined {
  // A quoted value may hold commas. Its closing quote is optional, so that the search never has to go back.
  const preferences = header.match(/(?:"(?:[^"\\]|\\.?)*"?|[^,"])+/g) ?? [];
  const wait = preferences.find((preference) => /^\s*wait\s*(?:[=;]|$)/i.test(preference));
  const seconds = /^\s*wait\s*=\s*("?)(\d+)\1\s*(?:;|$)/i.exec(wait ?? '')?.[2];
  return seconds === undefined ? undefined : Number(seconds);
}
