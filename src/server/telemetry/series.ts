import type { Metric, Registry } from 'prom-client';

export const BUCKETS = [0.005, 0.025, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30];

type Labels = Record<string, string | number>;
interface Sample {
  metricName?: string;
  labels: Labels;
  value: number;
}

/**
 * A metric with up to two labels, whose series are plain objects in nested maps. prom-client's own classes check and
 * join the labels at every count, which is slow for a count at each cache hit. It still does the printing.
 */
function defineMetric<Series>(
  registry: Registry,
  definition: { name: string; help: string; type: 'counter' | 'histogram'; labelNames: string[] },
  create: () => Series,
  samplesOf: (series: Series, labels: Labels) => Sample[],
): (first?: string | number, second?: string | number) => Series {
  const { name, help, type, labelNames } = definition;
  const all = new Map<unknown, Map<unknown, Series>>();
  const labelled: [Series, Labels][] = [];
  const get = async () => ({ name, help, type, values: labelled.flatMap((entry) => samplesOf(...entry)) });
  registry.registerMetric({ name, get } as unknown as Metric);

  function find(first?: string | number, second?: string | number): Series {
    const known = all.get(first)?.get(second);
    if (known) return known;
    const series = create();
    all.set(first, (all.get(first) ?? new Map()).set(second, series));
    labelled.push([
      series,
      Object.fromEntries(labelNames.map((label, index) => [label, [first, second][index] ?? ''])),
    ]);
    return series;
  }
  if (labelNames.length === 0) find();
  return find;
}

export function defineCounter(registry: Registry, name: string, help: string, ...labelNames: string[]) {
  const find = defineMetric(
    registry,
    { name, help, type: 'counter', labelNames },
    () => ({ value: 0 }),
    ({ value }, labels) => [{ labels, value }],
  );
  return (first?: string | number, second?: string | number): void => {
    find(first, second).value += 1;
  };
}

export function defineHistogram(registry: Registry, name: string, help: string, ...labelNames: string[]) {
  const find = defineMetric(
    registry,
    { name, help, type: 'histogram', labelNames },
    () => ({ sum: 0, count: 0, buckets: BUCKETS.map((le) => ({ le, value: 0 })) }),
    ({ sum, count, buckets }, labels) => [
      ...[...buckets, { le: '+Inf', value: count }].map(({ le, value }) => ({
        metricName: `${name}_bucket`,
        labels: { le, ...labels },
        value,
      })),
      { metricName: `${name}_sum`, labels, value: sum },
      { metricName: `${name}_count`, labels, value: count },
    ],
  );
  return (seconds: number, label?: string): void => {
    const series = find(label);
    series.sum += seconds;
    series.count += 1;
    for (const bucket of series.buckets) if (seconds <= bucket.le) bucket.value += 1;
  };
}
