export type FindingCode =
  | 'ACCOUNT_DISABLED'
  | 'PENDING_DELETION'
  | 'METHOD_LOCKED'
  | 'HIGH_RISK'
  | 'NO_AUTHENTICATOR'
  | 'TOKEN_NOT_USABLE'
  | 'TOKEN_WITHOUT_PIN'
  | 'NOT_CHECKED';

/** One thing that may keep a person from signing in, or that is not known about them. */
export interface Finding {
  code: FindingCode;
  /** There is none for "fine", since RSA's answers can never show that. */
  severity: 'ERROR' | 'WARNING';
  message: string;
  /** What to do, by the name of the task in RSA's console. */
  adminAction: string;
  /** What the person can do themselves. */
  userAction: string;
}

/** A value from RSA. It is null when RSA sent none, and an error when RSA sent one that cannot be read. */
export type Fact<T> = T | null | Error;

export const knownValue = <T>(fact: Fact<T>): T | null => (fact instanceof Error ? null : fact);

export const CALL_IF_NEEDED = 'If you cannot sign in, call the help desk.';

export const notChecked = (message: string): Finding => ({
  code: 'NOT_CHECKED',
  severity: 'WARNING',
  message,
  adminAction: "Look at the user in RSA's console, under Users > Management.",
  userAction: CALL_IF_NEEDED,
});

const LIST = new Intl.ListFormat('en-GB');

export const formatList = (items: string[]): string => LIST.format(items);
