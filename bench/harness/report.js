/** The lookup, which also gives the account, and two lists. */
export const CALLS_EACH = 3;

export const addresses = (count) => Array.from({ length: count }, (_, index) => `person${index}@example.com`);

/** Each row of a report must be answered in full, but for so many that RSA keeps `failing`. */
export function checkReport(csv, people, failing = 0) {
  const answered = csv.match(/,(registered|none|none usable),.*,\r\n/g)?.length ?? 0;
  const failed = csv.match(/abled[^,]*,.*UPSTREAM_\w+\r\n/g)?.length ?? 0;
  if (answered !== people - failing || failed !== failing)
    throw new Error(
      `Of ${people} rows, ${answered} were answered, and ${failed} have an account and an error.`,
    );
}
