import { explorerPlugin } from '@graphiql/plugin-explorer';
import { GraphiQL } from 'graphiql';
import { createRoot } from 'react-dom/client';
import { createProxySession } from '../sign-in/proxy-session';
import { readConfig } from '../sign-in/read-config';
import { startSession } from '../sign-in/start-session';
import { AccountBar } from './account-bar';
import { CarryHeaders } from './carry-headers';
import { createFetcher } from './fetcher';
import { createStorage } from './storage';
import { useSavedTabs } from './use-saved-tabs';
import './workers';
import 'graphiql/style.css';
import '@graphiql/plugin-explorer/style.css';
import './style.css';

const { examples, signIn, subject } = readConfig();
// With neither, people give their access token in the headers pane.
const session = signIn ? startSession(signIn) : subject ? createProxySession(subject) : undefined;
const fetcher = createFetcher(session, signIn?.tokenHeader);
// Without the history plugin, which would store the headers pane, and any token pasted there.
const plugins = [explorerPlugin()];
const storage = createStorage();
const container = document.getElementById('root') as HTMLElement;
const root = createRoot(container);
// GraphiQL's own class gives it the colours of the theme.
const bar = Object.assign(document.createElement('header'), { className: 'graphiql-container' });
if (session) document.body.prepend(bar);
// Behind a proxy, a sign-in that has ended may have been a sign-out, so the queries are hidden too.
if (!signIn)
  session?.subscribe(() => container.toggleAttribute('hidden', session.status().state === 'signed-out'));

/** The parts of the page that need GraphiQL's state, which only its children can read. */
function Additions() {
  const saveTabs = useSavedTabs(storage);
  return (
    <>
      <CarryHeaders />
      {session && <AccountBar session={session} container={bar} saveTabs={saveTabs} onEnded={open} />}
    </>
  );
}

/** Each call makes a new GraphiQL from the stored tabs, so a sign-in that ends leaves no answer behind. */
function open(link?: { query: string; variables: string }): void {
  root.render(
    <GraphiQL
      key={performance.now()}
      fetcher={fetcher}
      plugins={plugins}
      storage={storage}
      defaultTabs={[...(link ? [link] : []), ...examples.map((query) => ({ query }))]}
      initialQuery={link?.query}
      initialVariables={link?.variables}
      defaultEditorToolsVisibility
      shouldPersistHeaders={false}
      showPersistHeadersSettings={false}
    >
      <GraphiQL.Logo>
        {document.title}
        <Additions />
      </GraphiQL.Logo>
    </GraphiQL>,
  );
}

const address = new URLSearchParams(location.search);
const query = address.get('query');
// Or Back would bring the link's query to whoever uses this tab after a sign-out.
if (query) history.replaceState(null, '', location.origin + location.pathname);
open(query ? { query, variables: address.get('variables') ?? '' } : undefined);
