/** One thing that may keep a person from signing in, or that is not known about them. */
export interface Finding {
  kind:
    | 'event'
    | 'disabled'
    | 'locked'
    | 'high-risk'
    | 'token'
    | 'none'
    | 'not-known'
    | 'not-checked'
    | 'no-cause';
  /** There is no tone for "fine", since RSA's answers can never show that. */
  tone: 'error' | 'warning' | 'neutral';
  text: string;
  /** What else the agent should know of it. */
  note?: string;
  /** What to do, by the name of the task in RSA's console. */
  next: string;
}

export const notKnown = (text: string): Finding => ({
  kind: 'not-known',
  tone: 'warning',
  text,
  next: "Look at the user in RSA's console, under Users > Management.",
});
