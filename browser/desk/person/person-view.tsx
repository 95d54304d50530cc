import type { ReactNode } from 'react';
import type { Failure } from '../part';
import { NO_ACCOUNT } from '../wording';
import { AccountDetails } from './account';
import { findBlockers } from './blockers';
import type { Person } from './look-up';
import { AuthenticatorTable, TokenTable } from './tables';

interface Props {
  person: Person;
  browsers: boolean;
  notice(failure: Failure, meaning: string): ReactNode;
  onBrowsers(on: boolean): void;
}

export function PersonView({ person, browsers, notice, onBrowsers }: Props) {
  const { account, authenticators, tokens } = person;
  return (
    <>
      <ul className="blockers" aria-label="What may block a sign-in">
        {findBlockers(person).map(({ tone, text }) => (
          <li key={text} className={`notice ${tone}`}>
            {text}
          </li>
        ))}
      </ul>

      {account ? (
        <section aria-labelledby="account-heading">
          <h3 id="account-heading">RSA account</h3>
          {account.failure ? (
            notice(account.failure, 'The account may be disabled or locked.')
          ) : (
            <AccountDetails {...account} />
          )}
        </section>
      ) : (
        <p className="footnote">{NO_ACCOUNT}</p>
      )}

      <section aria-labelledby="authenticators-heading">
        <div className="heading">
          <h3 id="authenticators-heading">Authenticators</h3>
          <label className="check">
            <input
              type="checkbox"
              checked={browsers}
              onChange={(event) => onBrowsers(event.target.checked)}
            />
            Include remembered browsers
          </label>
        </div>
        {authenticators.failure &&
          notice(authenticators.failure, 'This person may still have authenticators.')}
        {authenticators.value?.length === 0 && (
          <p>{browsers ? 'No authenticators registered' : 'No phones or FIDO tokens registered'}</p>
        )}
        {authenticators.value?.[0] && <AuthenticatorTable {...authenticators} />}
      </section>

      <section aria-labelledby="tokens-heading">
        <h3 id="tokens-heading">Hardware tokens</h3>
        {tokens.failure && notice(tokens.failure, 'This person may still have a hardware token.')}
        {tokens.value?.length === 0 && <p>No hardware tokens assigned</p>}
        {tokens.value?.[0] && <TokenTable {...tokens} />}
      </section>
    </>
  );
}
