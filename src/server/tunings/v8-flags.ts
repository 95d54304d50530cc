import { setFlagsFromString } from 'node:v8';

/** V8's own flags, which a new Node may drop. CONTRIBUTING.md has what each is measured to gain. */
export const V8_FLAGS = [
  // On a large machine V8 would let the heap grow to four times its live size between collections.
  '--heap-growing-percent=50',
  // After a spell of waiting for RSA, V8 may decide that a request's objects live long, and stay slower for good.
  '--no-allocation-site-pretenuring',
];

export function setV8Flags(): void {
  for (const flag of V8_FLAGS) setFlagsFromString(flag);
}
