export const compiledRuns = { count: 0 };

/** The real compiler. Its runs are counted, since no answer shows how it was made. */
export async function counted(importOriginal) {
  const jit = await importOriginal();
  function compileQuery(...args) {
    const compiled = jit.compileQuery(...args);
    if (!jit.isCompiledQuery(compiled)) return compiled;
    return {
      query(...values) {
        compiledRuns.count += 1;
        return compiled.query(...values);
      },
    };
  }
  return { ...jit, compileQuery };
}
