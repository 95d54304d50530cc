import type { ApiCall, Call } from './call.js';
import { devicesCall, eventsCall, hardwareTokensCall } from './endpoints.js';
import type { Authenticator } from './read-authenticators.js';
import type { SignInEvent } from './read-events.js';
import type { HardwareToken } from './read-hardware-tokens.js';

/** What each of a user's lists holds. */
export interface Items {
  authenticators: Authenticator;
  withoutBrowsers: Authenticator;
  hardwareTokens: HardwareToken;
  events: SignInEvent;
}
export type ListName = keyof Items;

/** The kind of call that gets each list, and the call itself. */
export const LISTS: {
  [List in ListName]: [ApiCall, (apiRoot: string, userId: string) => Call<Items[List][]>];
} = {
  authenticators: ['devices', (apiRoot, userId) => devicesCall(apiRoot, userId, true)],
  withoutBrowsers: ['devices', (apiRoot, userId) => devicesCall(apiRoot, userId, false)],
  hardwareTokens: ['hardware-tokens', hardwareTokensCall],
  events: ['events', eventsCall],
};
