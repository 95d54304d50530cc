import { startDesk } from '../../browser/desk/start';
import { session } from './session';

const { VITE_GRAPHQL_URL, VITE_DEMO } = import.meta.env;

startDesk({
  url: VITE_GRAPHQL_URL,
  session,
  startWorker: () =>
    new Worker(new URL('../../browser/desk/report/worker.ts', import.meta.url), { type: 'module' }),
  examples: VITE_DEMO ? VITE_DEMO.split(' ') : [],
});
