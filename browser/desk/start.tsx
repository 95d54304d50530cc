import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App, type AppProps } from './app';
import { type ClientOptions, createAsk } from './client';
import './style.css';
import './table.css';
import './person/style.css';
import './report/style.css';

export function startDesk(options: ClientOptions & Omit<AppProps, 'ask'>): void {
  createRoot(document.getElementById('root') as HTMLElement).render(
    <StrictMode>
      <App {...options} ask={createAsk(options)} />
    </StrictMode>,
  );
}
