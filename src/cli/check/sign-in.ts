import { isIPv6 } from 'node:net';
import type { Transport } from '../../http/transport.js';
import type { Provider } from '../../server/pages/config.js';
import { discoverProvider } from '../../server/pages/provider.js';
import type { Settings } from '../../settings/index.js';
import { describeRedirectUri } from '../../settings/pages.js';
import { report } from './report.js';

const CAN_SIGN_OUT = `"Sign out" also ends the provider's session. Register each redirect URI as a post-logout redirect URI too.`;
const CANNOT_SIGN_OUT = `SIGN_OUT_AT_PROVIDER is true, but the provider's discovery document has no end_session_endpoint with an https URL.
So "Sign out" cannot end the provider's session. Turn that endpoint on at the provider, or unset SIGN_OUT_AT_PROVIDER.`;

function checkSignOut({ end_session_endpoint }: Provider): void {
  if (end_session_endpoint) report('ok', 'Sign-out', CAN_SIGN_OUT);
  else report('warn', 'Sign-out', CANNOT_SIGN_OUT);
}

/** Finds the provider's endpoints as the pages do, and says what has to be registered there. */
export async function checkSignIn(settings: Settings, transport: Transport): Promise<void> {
  const { host, port, graphiql, helpDesk, signIn } = settings;
  const finding = describeRedirectUri(settings, `http://${isIPv6(host) ? `[${host}]` : host}:${port}`);
  if (!finding || !signIn) return;
  if (!graphiql && !helpDesk) return report('warn', 'Sign-in', finding);
  try {
    const provider = await discoverProvider(signIn, transport);
    report('ok', 'Sign-in', finding);
    if (signIn.signOutAtProvider) checkSignOut(provider);
  } catch (error) {
    const { message } = error as Error;
    report('warn', 'Sign-in', `Sign-in cannot start: ${message}. See SIGN_IN_ISSUER.\n${finding}`);
  }
}
