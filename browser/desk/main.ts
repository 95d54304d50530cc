import { ownPath } from '../sign-in/paths';
import { createProxySession } from '../sign-in/proxy-session';
import { readConfig } from '../sign-in/read-config';
import { startSession } from '../sign-in/start-session';
import { startDesk } from './start';

const { examples, signIn, subject, worker = '' } = readConfig();

startDesk({
  url: new URL('graphql', location.origin + ownPath()).href,
  session: signIn ? startSession(signIn) : createProxySession(subject),
  tokenHeader: signIn?.tokenHeader,
  startWorker: () => new Worker(worker, { type: 'module' }),
  examples,
});
