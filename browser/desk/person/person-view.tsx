import type { ReactNode } from 'react';
import type { Ask } from '../../../src/client/ask';
import type { Failure } from '../../../src/client/part';
import { assess } from '../findings/assess';
import { AccountDetails } from './account';
import { EventsSection, useEvents } from './events';
import { FindingList } from './finding-list';
import type { Person } from './look-up';
import { AuthenticatorTable, TokenTable } from './tables';

const LOST_PHONE =
  'New or lost phone? Delete the old one, and register the new one. An emergency access code serves meanwhile.';
const LOST_TOKEN =
  'Lost token? Use “Disable or Enable a Hardware Authenticator”, and assign another. An emergency access code serves meanwhile.';

interface Props {
  ask: Ask;
  person: Person;
  /** When it was asked for, which is also the time by which tokens have expired or not. */
  askedAt: number;
  readsEvents: boolean;
  notice(failure: Failure, meaning: string): ReactNode;
  onBrowsers(on: boolean): void;
}

export function PersonView({ ask, person, askedAt, readsEvents, notice, onBrowsers }: Props) {
  const { id, account, authenticators, withBrowsers, tokens } = person;
  const events = useEvents(ask, id, readsEvents);
  const { findings, usableTokens } = assess(
    { ...person, events, readsAccounts: account !== undefined },
    askedAt,
  );
  const listed = withBrowsers?.value ? withBrowsers : authenticators;
  return (
    <>
      <FindingList findings={findings} />
      {/* RSA cannot know that something which it lists is lost. */}
      {authenticators.value?.[0] && <p className="footnote">{LOST_PHONE}</p>}
      {usableTokens ? <p className="footnote">{LOST_TOKEN}</p> : undefined}

      {account && (
        <section aria-labelledby="account-heading">
          <h3 id="account-heading">RSA account</h3>
          {account.failure ? (
            notice(account.failure, 'The account may be disabled or locked.')
          ) : (
            <AccountDetails {...account} />
          )}
        </section>
      )}

      <section aria-labelledby="authenticators-heading">
        <div className="heading">
          <h3 id="authenticators-heading">Authenticators</h3>
          <label className="check">
            <input
              type="checkbox"
              checked={withBrowsers !== undefined}
              onChange={(event) => onBrowsers(event.target.checked)}
            />
            Include remembered browsers
          </label>
        </div>
        {authenticators.failure &&
          notice(authenticators.failure, 'This person may still have authenticators.')}
        {authenticators.value &&
          withBrowsers?.failure &&
          notice(withBrowsers.failure, 'Remembered browsers are not listed.')}
        {authenticators.value?.length === 0 && (
          <p>
            {withBrowsers?.value?.length === 0
              ? 'No authenticators registered'
              : 'No phones or FIDO tokens registered'}
          </p>
        )}
        {listed.value?.[0] && <AuthenticatorTable {...listed} />}
      </section>

      <section aria-labelledby="tokens-heading">
        <h3 id="tokens-heading">Hardware tokens</h3>
        {tokens.failure && notice(tokens.failure, 'This person may still have a hardware token.')}
        {tokens.value?.length === 0 && <p>No hardware tokens assigned</p>}
        {tokens.value?.[0] && <TokenTable {...tokens} now={askedAt} />}
      </section>

      <EventsSection events={events} notice={notice} />
    </>
  );
}
