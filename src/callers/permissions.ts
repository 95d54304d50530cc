import { AccessDenied, type Caller } from './caller.js';

export interface Permissions {
  readSelf: boolean;
  readAnyone: boolean;
  readDirectory: boolean;
  readEvents: boolean;
}

const NO_DIRECTORY = new AccessDenied(
  'FORBIDDEN',
  'This token does not allow searching, or reading accounts.',
);
const NO_EVENTS = new AccessDenied('FORBIDDEN', 'This token does not allow reading sign-in events.');

// For an anonymous caller, `self` is the error that says what was wrong with the token.

export function permitDirectory({ readsDirectory, anonymous, self }: Caller): void {
  if (!readsDirectory) throw anonymous ? self : NO_DIRECTORY;
}

export function permitEvents({ readsEvents, anonymous, self }: Caller): void {
  if (!readsEvents) throw anonymous ? self : NO_EVENTS;
}

/** Throws for a caller who needs a valid token and has none. */
export function permissionsOf({
  anonymous,
  self,
  readsAnyone,
  readsDirectory,
  readsEvents,
}: Caller): Permissions {
  if (anonymous && !readsAnyone) throw self;
  return {
    readSelf: !(self instanceof AccessDenied),
    readAnyone: readsAnyone,
    readDirectory: readsDirectory,
    readEvents: readsEvents,
  };
}
