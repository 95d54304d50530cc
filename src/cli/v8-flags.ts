import { setFlagsFromString } from 'node:v8';

/** On a large machine V8 would let the heap grow to four times its live size between collections. */
export const HEAP_FLAG = '--heap-growing-percent=50';

export const setV8Flags = (): void => setFlagsFromString(HEAP_FLAG);
