/** Says why Redis cannot be used. It does so in our own words, since the error holds the failed command, which may have the password in it. */
export function describeFault({ code, message }: NodeJS.ErrnoException): string {
  // Redis starts its errors with a code.
  const cause = (typeof code === 'string' ? code : undefined) ?? /^[A-Z]{3,}\b/.exec(message)?.[0];
  if (cause === 'SENTINEL')
    return 'it is a Redis Sentinel. Point REDIS_URL at the primary, or at an address that always leads to it';
  if (/^(MOVED|ASK|CLUSTERDOWN|CROSSSLOT)\b|^ERR .*cluster mode/.test(message))
    return 'it is a node of a Redis Cluster. Point REDIS_URL at a primary with cluster mode off, or at a proxy in front of the cluster';
  if (cause === 'NOPERM') {
    const command = /'([a-z|]+)' command/.exec(message)?.[1];
    if (!command) return 'NOPERM: the Redis user may not use our keys. Add ~securid-graphql:* to its ACL';
    if (command.startsWith('eval'))
      return 'NOPERM: the Redis user may not run scripts. Add +eval +evalsha to its ACL';
    return `NOPERM: the Redis user may not run ${command.toUpperCase()}. Add +${command} to its ACL`;
  }
  if (cause === 'WRONGPASS' || cause === 'NOAUTH')
    return `${cause}: the user name or password in REDIS_URL is wrong or missing. A % in it is written %25`;
  return cause ?? (message === 'closed' ? 'the connection closed' : 'no answer in time');
}
