function isLoopback(hostname: string): boolean {
  return /^(localhost|\[::1\]|::1|127(\.\d{1,3}){3})$/.test(hostname);
}

/** What is wrong with a URL that gets a credential or supplies keys, if anything. */
export function faultOfUrl(text: string): string | undefined {
  if (!/^https?:\/\//i.test(text) || !URL.canParse(text))
    return 'must be a full URL that starts with https://';
  const url = new URL(text);
  if (url.username || url.password) return 'must not hold a user name or a password';
  if (url.protocol === 'http:' && !isLoopback(url.hostname))
    return 'must use https (http is for loopback only)';
  return undefined;
}
