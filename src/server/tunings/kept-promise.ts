import { fakePromise } from '@whatwg-node/promise-helpers';

/**
 * A tuning, imported for its effect. Yoga makes hundreds of these objects for a request, and none outlives it. When a
 * full garbage collection finds none alive, V8 drops their hidden class and builds each one slowly from then on.
 */
export const keptPromise = fakePromise();
