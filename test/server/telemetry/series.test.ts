import { Counter, Histogram, Registry } from 'prom-client';
import { expect, test } from 'vitest';
import { BUCKETS, defineCounter, defineHistogram } from '../../../src/server/telemetry/series.js';

test("it prints exactly what prom-client's own classes do", async () => {
  const [ours, theirs] = [new Registry(), new Registry()];
  const [count, time, timeAll] = [
    defineCounter(ours, 'calls', 'Help.', 'call', 'status'),
    defineHistogram(ours, 'times', 'Help.', 'call'),
    defineHistogram(ours, 'all', 'Help.'),
  ];
  const options = (name, ...labelNames) => ({
    name,
    help: 'Help.',
    labelNames,
    registers: [theirs],
    buckets: BUCKETS,
  });
  const [counter, histogram, all] = [
    new Counter(options('calls', 'call', 'status')),
    new Histogram(options('times', 'call')),
    new Histogram(options('all')),
  ];
  expect(await ours.metrics()).toBe(await theirs.metrics());

  for (const [call, status, seconds] of [
    ['a', 200, 0.005],
    ['a', 'timeout', 31],
    ['b', 200, 0.3],
    ['a', 200, 0],
  ]) {
    count(call, status);
    counter.inc({ call, status });
    time(seconds, call);
    histogram.observe({ call }, seconds);
    timeAll(seconds);
    all.observe(seconds);
  }
  expect(await ours.metrics()).toBe(await theirs.metrics());
});
