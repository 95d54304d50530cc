/** The lowest, the median and the highest of some runs' figures. */
export function spreadOf(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return { lowest: sorted[0], median: sorted[sorted.length >> 1], highest: sorted.at(-1) };
}

/** With PACING_FIGURES set, the simulations run every case, and print the figures of docs/performance.md. */
export const PRINTS_FIGURES = Boolean(process.env.PACING_FIGURES);

export function printFigures(name, figures) {
  const rounded = JSON.stringify(figures, (_, value) =>
    typeof value === 'number' ? +value.toFixed(3) : value,
  );
  if (PRINTS_FIGURES) console.log(`${name}: ${rounded}`);
}
