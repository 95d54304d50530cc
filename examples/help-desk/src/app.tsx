import { useState } from 'react';
import { Account } from '../../../browser/sign-in/account';
import { Desk } from './desk';
import { session } from './session';

export function App() {
  // A new key makes a new form, so that signing out leaves no answer on the screen.
  const [signOuts, setSignOuts] = useState(0);

  function signOut() {
    session?.signOut();
    setSignOuts(signOuts + 1);
  }

  return (
    <main>
      <header>
        <h1>Help desk</h1>
        {session && <Account session={{ ...session, signOut }} />}
      </header>
      <p className="muted">See which authenticators and hardware tokens a person has with RSA SecurID.</p>
      <Desk key={signOuts} />
    </main>
  );
}
