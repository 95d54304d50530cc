import type { ReactNode } from 'react';
import type { Ask } from '../../../src/client/ask';
import type { Failure } from '../../../src/client/part';
import { AccountDetails } from './account';
import { EventsSection } from './events-section';
import { FindingList } from './finding-list';
import type { Person } from './look-up';
import { RecentErrors } from './recent-errors';
import { AuthenticatorTable, TokenTable } from './tables';
import { useEvents } from './use-events';

const LOST_PHONE =
  'New or lost phone? Delete the old one, and register the new one. An emergency access code serves meanwhile.';
const LOST_TOKEN =
  'Lost token? Use “Disable or Enable a Hardware Authenticator”, and assign another. An emergency access code serves meanwhile.';
const CALL_IF_LOST = 'If you have lost one of these, call the help desk.';

interface Props {
  ask: Ask;
  person: Person;
  /** The reader is the person, and has no access to RSA's console. */
  isOwn: boolean;
  readsEvents: boolean;
  showsBrowsers: boolean;
  /** Shows a failure, and what it leaves open. */
  notice(failure: Failure, meaning: string): ReactNode;
  onShowBrowsers(on: boolean): void;
}

export function PersonView({
  ask,
  person,
  isOwn,
  readsEvents,
  showsBrowsers,
  notice,
  onShowBrowsers,
}: Props) {
  const { id, findings, account, authenticators, withBrowsers, tokens } = person;
  const { answer: events, reload } = useEvents(ask, readsEvents ? id : undefined);
  const listed = showsBrowsers && withBrowsers.value ? withBrowsers : authenticators;
  const who = isOwn ? 'You' : 'This person';
  return (
    <>
      {findings.failure ? (
        notice(findings.failure, 'What may block a sign-in is not known.')
      ) : (
        <FindingList findings={findings.value} {...{ isOwn, readsEvents, events }} />
      )}
      {readsEvents && <RecentErrors events={events} onRetry={reload} />}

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
              checked={showsBrowsers}
              onChange={({ target }) => onShowBrowsers(target.checked)}
            />
            Include remembered browsers
          </label>
        </div>
        {authenticators.failure && notice(authenticators.failure, `${who} may still have authenticators.`)}
        {authenticators.value &&
          showsBrowsers &&
          withBrowsers.failure &&
          notice(withBrowsers.failure, 'Remembered browsers are not listed.')}
        {authenticators.value?.length === 0 && (
          <p>
            {withBrowsers.value?.length === 0
              ? 'No authenticators registered'
              : 'No phones or FIDO tokens registered'}
          </p>
        )}
        {listed.value?.[0] && <AuthenticatorTable {...listed} />}
        {/* RSA cannot know that something which it lists is lost. */}
        {authenticators.value?.[0] && <p className="footnote">{isOwn ? CALL_IF_LOST : LOST_PHONE}</p>}
      </section>

      <section aria-labelledby="tokens-heading">
        <h3 id="tokens-heading">Hardware tokens</h3>
        {tokens.failure && notice(tokens.failure, `${who} may still have a hardware token.`)}
        {tokens.value?.length === 0 && <p>No hardware tokens assigned</p>}
        {tokens.value?.[0] && <TokenTable {...tokens} />}
        {tokens.value?.some(({ usability }) => usability === 'USABLE') && (
          <p className="footnote">{isOwn ? CALL_IF_LOST : LOST_TOKEN}</p>
        )}
      </section>

      {!isOwn && <EventsSection readsEvents={readsEvents} events={events} />}
    </>
  );
}
