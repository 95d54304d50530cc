import { explorerPlugin } from '@graphiql/plugin-explorer';
import { GraphiQL } from 'graphiql';
import { createRoot } from 'react-dom/client';
import type { PageConfig } from '../../src/server/graphiql/config';
import { AccountBar } from './account-bar';
import { createFetcher } from './fetcher';
import { startSession } from './start-session';
import './workers';
import 'graphiql/style.css';
import '@graphiql/plugin-explorer/style.css';
import './style.css';

const element = (id: string) => document.getElementById(id) as HTMLElement;

const { examples, signIn }: PageConfig = JSON.parse(element('config').textContent);
const session = signIn && startSession(signIn);
const fetcher = createFetcher(session, signIn?.tokenHeader);
// Without the history plugin, which would store the headers pane, and any token pasted there.
const plugins = [explorerPlugin()];
const root = createRoot(element('graphiql'));

/** Each call makes a new GraphiQL from the stored tabs, so signing out leaves no answer behind. */
function open(link?: { query: string; variables: string }): void {
  root.render(
    <GraphiQL
      key={performance.now()}
      fetcher={fetcher}
      plugins={plugins}
      defaultTabs={[...(link ? [link] : []), ...examples.map((query) => ({ query }))]}
      initialQuery={link?.query}
      initialVariables={link?.variables}
      defaultEditorToolsVisibility
      shouldPersistHeaders={false}
      showPersistHeadersSettings={false}
    >
      <GraphiQL.Logo>
        {document.title}
        {session && <AccountBar session={session} container={element('account')} onSignOut={open} />}
      </GraphiQL.Logo>
    </GraphiQL>,
  );
}

const address = new URLSearchParams(location.search);
const query = address.get('query');
open(query ? { query, variables: address.get('variables') ?? '' } : undefined);
