const ISO_8601 =
  /^(\d{4})(?:-(\d\d)(?:-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:Z|UTC|GMT|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)?)?)?)?$/i;

// From 1973 to 2286. A smaller number may as well be seconds, and a larger one microseconds.
const isEpochMs = (ms: number): boolean => Number.isInteger(ms) && ms >= 1e11 && ms < 1e13;

/**
 * The instant in UTC, as `2018-09-06T15:34:44.000Z`. A time with no zone is taken as UTC.
 * Undefined where the date is impossible or ambiguous.
 */
export function readDate(value: unknown): string | undefined {
  if (typeof value === 'number') return isEpochMs(value) ? new Date(value).toISOString() : undefined;
  if (typeof value !== 'string') return undefined;
  const match = ISO_8601.exec(value.trim());
  if (!match) return /^\d{13}$/.test(value) ? readDate(Number(value)) : undefined;

  const [, year, month = '01', day = '01', hour = '00', minute = '00', second = '00', fraction = ''] = match;
  const [sign, zoneHours, zoneMinutes = '0'] = match.slice(8);
  const wallClock = `${year}-${month}-${day}T${hour}:${minute}:${second}.${fraction.padEnd(3, '0').slice(0, 3)}Z`;
  // Date rolls 30 February over into March, and 24:00 into the next day.
  const date = new Date(wallClock);
  if (date.getUTCDate() !== Number(day)) return undefined;
  if (!sign) return wallClock;

  const offsetMs = (Number(zoneHours) * 60 + Number(zoneMinutes)) * (sign === '-' ? -60_000 : 60_000);
  const instant = new Date(date.getTime() - offsetMs).toISOString();
  // An offset can move the year out of 0000 to 9999, which then gets a sign.
  return /^\d/.test(instant) ? instant : undefined;
}
