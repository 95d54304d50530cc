/** Why we did not send a call to RSA. For an open circuit, `cause` is the latest failure that it counted. */
export class Refusal extends Error {
  readonly reason: 'quota' | 'deadline' | 'circuit-open' | 'abandoned' | 'stopping';
  readonly waitMs: number | undefined;

  constructor(reason: Refusal['reason'], waitMs?: number, cause?: Error) {
    super(reason, { cause });
    this.reason = reason;
    this.waitMs = waitMs;
  }
}
