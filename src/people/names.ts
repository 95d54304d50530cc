export interface Lookup {
  kind: 'email' | 'username';
  value: string;
}

/** `Ann Lee <ann@example.org>` gives the address. Any other text stays as it is. */
export function withoutDisplayName(text: string): string {
  const inBrackets = /^[^<>]*<([^<>]*)>$/.exec(text)?.[1];
  return inBrackets?.includes('@') ? inBrackets.trim() : text;
}

/** `CORP\jdoe` gives `jdoe`. Any other text stays as it is. */
export const withoutDomain = (text: string): string => text.replace(/^[^\\]+\\(?=.)/, '');

/**
 * The lookups that may find a name as people write it, in the order in which to try them. A username may have the form
 * of an address. There are none for text that is blank or holds several addresses.
 */
export function lookupsFor(text: string): Lookup[] {
  const name = withoutDisplayName(text.trim());
  if (name === '' || name.indexOf('@') !== name.lastIndexOf('@')) return [];
  return [...new Set([name, withoutDomain(name)])].flatMap((value): Lookup[] => [
    ...(value.includes('@') ? [{ kind: 'email', value } as const] : []),
    { kind: 'username', value },
  ]);
}
