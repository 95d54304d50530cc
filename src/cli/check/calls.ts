import type { UserKey } from '../../callers/caller.js';
import { devicesCall, eventsCall, hardwareTokensCall, lookupCall, searchCall } from '../../rsa/endpoints.js';
import { type Missing, RsaFailure } from '../../rsa/failure.js';
import type { Account } from '../../rsa/read-account.js';
import { UNREADABLE } from '../../rsa/read-values.js';
import type { Settings } from '../../settings/index.js';
import { countOf, report } from './report.js';
import { type Ask, type CallStep, createTryCall } from './try-call.js';

const NO_ID = '00000000-0000-0000-0000-000000000000';
const NO_ADDRESS = 'no-one@example.invalid';
const ANY_404: Missing[] = ['user', 'devices', 'either'];

const findUnreadable = (items: object[]): string | undefined =>
  items.flatMap(Object.entries).find(([, value]) => value === UNREADABLE)?.[0];

/** Fails the step for a value that would be `UPSTREAM_BAD_RESPONSE` in a query. */
function describeList(verb: string, items: object[], noun: string): string {
  const name = findUnreadable(items);
  if (name) throw new RsaFailure('unreadable', { status: 200, hint: `${name} cannot be read` });
  return `${verb} ${countOf(items.length, noun)}.`;
}

function reportAccount(account: Account): void {
  const unreadable = findUnreadable([account]);
  if (unreadable)
    report('FAIL', 'Account', `Its ${unreadable} cannot be read. Please report the shape below.`);
  else if (account.status === null || account.lockedMethods === null)
    report('warn', 'Account', 'RSA sent no status, or not all five of its locks.');
  else report('ok', 'Account', "Read the user's status and locks.");
}

/** Tries each call that the service makes, whatever came of the others. With no user, it asks about one who is not there. */
export async function checkCalls(ask: Ask, settings: Settings, user: UserKey | undefined): Promise<void> {
  const { apiRoot, needsLookups } = settings.tenant;
  const tryCall = createTryCall(ask, settings);

  const name = user && user.kind !== 'id' ? { kind: user.kind, value: user.value } : undefined;
  const lookedUp = await tryCall({
    title: 'Lookup',
    call: lookupCall(apiRoot, name?.kind ?? 'email', name?.value ?? NO_ADDRESS),
    describe: () => (name ? 'Found the user.' : 'RSA accepts the call.'),
    allowed404: name
      ? undefined
      : {
          missing: ANY_404,
          finding: 'RSA accepts the call. To read a user, run: securid-graphql check <email>',
        },
    optionalBecause: name || needsLookups ? undefined : 'With these settings the service looks no one up.',
  });
  const found = name && lookedUp;

  const id = found?.id ?? (user?.kind === 'id' ? user.value : NO_ID);
  function allowed404For(items: string): CallStep<unknown>['allowed404'] {
    if (id === NO_ID) return { missing: ANY_404, finding: 'RSA accepts the call.' };
    return (
      name && {
        missing: ['devices', 'either'],
        finding: `The user has no ${items}, which RSA says with 404.`,
      }
    );
  }
  await tryCall({
    title: 'Devices',
    call: devicesCall(apiRoot, id, true),
    describe: (list) => describeList('Read', list, 'authenticator'),
    allowed404: allowed404For('authenticators'),
  });
  await tryCall({
    title: 'Hardware',
    call: hardwareTokensCall(apiRoot, id),
    describe: (list) => describeList('Read', list, 'hardware token'),
    allowed404: allowed404For('hardware tokens'),
    // The shape of this answer is a guess.
    optionalBecause: 'Only hardware tokens are affected.',
  });
  if (settings.readsEvents) {
    await tryCall({
      title: 'Events',
      call: eventsCall(apiRoot, id),
      describe: (list) => describeList('Read', list, 'sign-in event'),
      optionalBecause: 'Only sign-in events are affected.',
    });
  }
  if (!settings.readsDirectory) return;

  if (found) reportAccount(found.account);
  const address = found?.email || NO_ADDRESS;
  await tryCall({
    title: 'Search',
    call: searchCall(apiRoot, address),
    describe({ users }) {
      if (address !== NO_ADDRESS && users.length === 0)
        throw new RsaFailure('unreadable', { status: 200, hint: 'it lacks the user whom the lookup found' });
      const accounts = users.map(({ account }) => account);
      return describeList('Found', accounts, 'user');
    },
    optionalBecause: settings.isOnlySubgraph
      ? 'Under FEDERATION_KEY the service does not search.'
      : undefined,
  });
}
