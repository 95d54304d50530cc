const SILENCE_MS = 1000;

/** What has come of the calls of one kind. */
export interface Kind {
  passedAt: number;
  /** When the latest call that passed was sent. Answers overtake each other. */
  passedSentAt: number;
  failedAt: number;
}

/** One call, over all of its tries. */
export interface Tries {
  passed(sentAt: number): void;
  /** Notes a try that failed as calls do in an outage. False where other calls show that there is none. */
  failed(sentAt: number, hung: boolean): boolean;
  end(): void;
}

/**
 * Tells an outage from a subject (the user asked about) that fails by itself. Returns a function that follows one call,
 * whose request came at `askedAt`.
 */
export function createHealth(): (kind: Kind, subject: string, askedAt: number) => Tries {
  /** The calls that have neither ended nor failed, and may still show whether the upstream works. */
  let untried = 0;
  const failing = new Set<{ kind: Kind; subject: string; firstSentAt: number }>();

  function othersFail(subject: string): boolean {
    for (const other of failing)
      if (other.subject !== subject && other.kind.passedSentAt <= other.firstSentAt) return true;
    return false;
  }

  return (kind, subject, askedAt) => {
    const call = { kind, subject, firstSentAt: 0 };
    let failedAt = Infinity;
    let failuresAfterPass = 0;
    untried += 1;

    return {
      passed(sentAt) {
        kind.passedAt = performance.now();
        kind.passedSentAt = Math.max(kind.passedSentAt, sentAt);
      },

      failed(sentAt, hung) {
        const now = performance.now();
        const allHang = now - kind.passedAt > SILENCE_MS && untried + failing.size > 1;
        if (hung && !allHang && kind.failedAt <= sentAt) return false;
        if (!failing.has(call)) {
          call.firstSentAt = sentAt;
          failing.add(call);
          untried -= 1;
        }
        // Once may be the end of an outage, or the start of the next.
        if (kind.passedSentAt > failedAt) failuresAfterPass += 1;
        failedAt = kind.failedAt = now;
        // At the end of a request no more calls follow, so those that went before have to decide.
        const isLeftOver = untried === 0 && kind.passedAt > askedAt && kind.passedAt <= sentAt;
        return failuresAfterPass < 2 && !(isLeftOver && !othersFail(subject));
      },

      end() {
        if (!failing.delete(call)) untried -= 1;
      },
    };
  };
}
