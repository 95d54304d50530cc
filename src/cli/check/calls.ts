import type { UserKey } from '../../callers/caller.js';
import type { Call } from '../../rsa/call.js';
import { devicesCall, eventsCall, hardwareTokensCall, lookupCall, searchCall } from '../../rsa/calls.js';
import { type Missing, RsaFailure } from '../../rsa/failure.js';
import type { Identity } from '../../rsa/read-user.js';
import { UNREADABLE } from '../../rsa/read-values.js';
import type { Settings } from '../../settings/index.js';
import { diagnose } from './diagnose.js';
import { countOf, type Outcome, report } from './report.js';

const NO_ID = '00000000-0000-0000-0000-000000000000';
const NO_ADDRESS = 'no-one@example.invalid';

export type Ask = <T>(call: Call<T>) => Promise<T>;

interface Step<T> {
  title: string;
  call: Call<T>;
  describe(value: T): string;
  /** The 404s that are no fault here, and what to say of one. */
  notFound?: [allowed: Missing[], finding: string];
  /** Set where the service works without this call, so that its failure is only a warning. */
  affects?: string | undefined;
}

/** Fails the step for a value that would be `UPSTREAM_BAD_RESPONSE` in a query. */
function whenReadable(items: object[], finding: string): string {
  const [name] = items.flatMap(Object.entries).find(([, value]) => value === UNREADABLE) ?? [];
  if (name) throw new RsaFailure('unreadable', { status: 200, hint: `${name} cannot be read` });
  return finding;
}

/** Tries each call that the service makes, whatever came of the others. With no user, it asks about one who is not there. */
export async function checkCalls(ask: Ask, settings: Settings, user: UserKey | undefined): Promise<void> {
  const { apiRoot, needsLookups } = settings.tenant;
  const causes = new Map<string, string>();

  async function attempt<T>({ title, call, describe, notFound, affects }: Step<T>): Promise<T | undefined> {
    try {
      const value = await ask(call);
      report('ok', title, describe(value));
      return value;
    } catch (error) {
      if (!(error instanceof RsaFailure)) throw error;
      if (notFound?.[0].includes(error.details.missing ?? 'unknown'))
        return void report('ok', title, notFound[1]);
      const cause = diagnose(error, settings, call.name);
      const finding = causes.has(cause) ? `The same as for ${causes.get(cause)}.` : cause;
      if (!causes.has(cause)) causes.set(cause, title);
      const outcome: Outcome = affects ? 'warn' : 'FAIL';
      return void report(outcome, title, affects ? `${finding}\n${affects}` : finding);
    }
  }

  const anyNotFound: Missing[] = ['user', 'devices', 'either'];
  const name =
    user?.kind === 'id' ? undefined : (user as { kind: 'email' | 'username'; value: string } | undefined);
  const found: Identity | undefined = await attempt({
    title: 'Lookup',
    call: lookupCall(apiRoot, name?.kind ?? 'email', name?.value ?? NO_ADDRESS),
    describe: () => (name ? 'Found the user.' : 'RSA accepts the call.'),
    notFound: name
      ? undefined
      : [anyNotFound, 'RSA accepts the call. To read a user, run: securid-graphql check <email>'],
    affects: name || needsLookups ? undefined : 'With these settings the service looks no one up.',
  });

  const id = (name && found?.id) ?? (user?.kind === 'id' ? user.value : NO_ID);
  function none(what: string): Step<unknown>['notFound'] {
    if (id === NO_ID) return [anyNotFound, 'RSA accepts the call.'];
    return name && [['devices', 'either'], `The user has no ${what}, which RSA says with 404.`];
  }
  await attempt({
    title: 'Devices',
    call: devicesCall(apiRoot, id, true),
    describe: (list) => whenReadable(list, `Read ${countOf(list.length, 'authenticator')}.`),
    notFound: none('authenticators'),
  });
  await attempt({
    title: 'Hardware',
    call: hardwareTokensCall(apiRoot, id),
    describe: (list) => whenReadable(list, `Read ${countOf(list.length, 'hardware token')}.`),
    notFound: none('hardware tokens'),
    // The shape of this answer is a guess.
    affects: 'Only hardware tokens are affected.',
  });
  if (settings.readsEvents) {
    await attempt({
      title: 'Events',
      call: eventsCall(apiRoot, id),
      describe: (list) => whenReadable(list, `Read ${countOf(list.length, 'sign-in event')}.`),
      affects: 'Only sign-in events are affected.',
    });
  }
  if (!settings.readsDirectory) return;

  if (name && found) {
    const [unreadable] = Object.entries(found.account).find(([, value]) => value === UNREADABLE) ?? [];
    const { status, lockedMethods } = found.account;
    if (unreadable)
      report('FAIL', 'Account', `Its ${unreadable} cannot be read. Please report the shape below.`);
    else if (status === null || lockedMethods === null)
      report('warn', 'Account', 'RSA sent no status, or not all five of its locks.');
    else report('ok', 'Account', "Read the user's status and locks.");
  }
  const address = (name && found?.email) || NO_ADDRESS;
  await attempt({
    title: 'Search',
    call: searchCall(apiRoot, address),
    describe({ users }) {
      if (address !== NO_ADDRESS && users.length === 0)
        throw new RsaFailure('unreadable', { status: 200, hint: 'it lacks the user whom the lookup found' });
      return whenReadable(
        users.map(({ account }) => account),
        `Found ${countOf(users.length, 'user')}.`,
      );
    },
    affects: settings.isOnlySubgraph ? 'Under FEDERATION_KEY the service does not search.' : undefined,
  });
}
