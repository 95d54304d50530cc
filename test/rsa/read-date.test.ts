import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readDate } from '../../src/rsa/read-date.js';

test.each([
  ['2018-09-06T15:34:44.000Z', '2018-09-06T15:34:44.000Z'],
  ['2019-01-02T03:04:05-05:00', '2019-01-02T08:04:05.000Z'],
  ['2019-01-02T03:04+05:30', '2019-01-01T21:34:00.000Z'],
  ['2019-01-02T03:04:05+0100', '2019-01-02T02:04:05.000Z'],
  ['2019-01-02T03:04:05.6Z', '2019-01-02T03:04:05.600Z'],
  ['2019-01-02T03:04:05.123456789Z', '2019-01-02T03:04:05.123Z'],
  ['2019-01-02T03:04:05', '2019-01-02T03:04:05.000Z'],
  ['2019-01-02 03:04:05.000 UTC', '2019-01-02T03:04:05.000Z'],
  ['2020-02-29', '2020-02-29T00:00:00.000Z'],
  ['2019-07', '2019-07-01T00:00:00.000Z'],
  ['2019', '2019-01-01T00:00:00.000Z'],
  [1536248084000, '2018-09-06T15:34:44.000Z'],
  ['1536248084000', '2018-09-06T15:34:44.000Z'],
])('%j is %s', (sent, instant) => {
  expect(readDate(sent)).toBe(instant);
});

test.each([
  ['2019-02-29'],
  ['2019-04-31T00:00:00Z'],
  ['2019-13-01'],
  ['2019-01-02T24:00:00Z'],
  ['2019-01-02T03:60:00Z'],
  ['2019-01-02T03:04:05+25:00'],
  ['2019-01-02T03:04:05 CST'],
  ['9999-12-31T23:00:00-05:00'],
  ['01/02/2019'],
  ['yesterday'],
  [1536248084],
  [1536248084000000],
  [0],
  [true],
  [{}],
])('%j is impossible or ambiguous', (sent) => {
  expect(readDate(sent)).toBeUndefined();
});

test('any instant, written in any zone, is read back', () => {
  const instants = fc.date({ min: new Date('1970-01-02'), max: new Date('2200-01-01'), noInvalidDate: true });
  const two = (number) => String(Math.floor(Math.abs(number))).padStart(2, '0');
  const property = fc.property(instants, fc.integer({ min: -840, max: 840 }), (instant, minutes) => {
    const local = new Date(instant.getTime() + minutes * 60_000).toISOString();
    const zone = `${minutes < 0 ? '-' : '+'}${two(minutes / 60)}:${two(minutes % 60)}`;
    expect(readDate(local.replace('Z', zone))).toBe(instant.toISOString());
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
