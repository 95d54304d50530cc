/** Allows `limit` calls in any one second. The returned function counts a call, and says if it may pass. */
export function createQuota(limit: number, now: () => number = () => performance.now()): () => boolean {
  const passed: number[] = [];
  return () => {
    const time = now();
    while ((passed[0] ?? time) <= time - 1000) passed.shift();
    if (passed.length >= limit) return false;
    passed.push(time);
    return true;
  };
}
