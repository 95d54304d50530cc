export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[Math.floor((sorted.length - 1) / 2)] + sorted[Math.floor(sorted.length / 2)]) / 2;
}

export const whole = (value) => Math.round(value).toLocaleString('en-US');
export const rate = (value) => (value < 100 ? value.toFixed(1) : whole(value));
export const ratio = (value) => value.toFixed(2);
export const percent = (share) => `${(share * 100).toFixed(1)}%`;

/** The median, and the range in brackets. */
export const spread = (values, format) =>
  `${format(median(values))} (${format(Math.min(...values))}–${format(Math.max(...values))})`;

export const verdict = (met) => (met ? 'met' : '**missed**');

export const listOf = (counts) =>
  Object.entries(counts)
    .map(([name, count]) => `${name}: ${whole(count)}`)
    .join(', ') || 'none';
