export interface Entry<T = object> {
  /** The key as it was asked for. The cache may hold it under another, such as its lower case. */
  key: string;
  value: T;
  /** When the call for it was sent, on the clock of `performance.now()`. */
  fetchedAt: number;
}

/** Its methods never fail. It may keep an entry past `ttlMs`, so the reader checks the age. */
export interface Cache {
  get(key: string): Entry | undefined | Promise<Entry | undefined>;
  /** Only for a cache that can answer at once. */
  peek?(key: string): Entry | undefined;
  /** Does nothing where the entry under that key was fetched later, so a slow old answer never replaces a newer one. */
  set(key: string, entry: Entry, ttlMs: number): unknown;
}
