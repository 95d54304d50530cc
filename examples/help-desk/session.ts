import { discoveryRequest, processDiscoveryResponse } from 'oauth4webapi';
import { requestOptions } from '../../browser/sign-in/code-flow';
import { createSession } from '../../browser/sign-in/session';

const { VITE_ISSUER, VITE_CLIENT_ID, VITE_SIGN_IN_PARAMS = '' } = import.meta.env;

async function findProvider() {
  if (!URL.canParse(VITE_ISSUER)) throw new Error("VITE_ISSUER must be the identity provider's URL.");
  const issuer = new URL(VITE_ISSUER);
  const response = await discoveryRequest(issuer, requestOptions(issuer.href)).catch(() => {
    throw new Error('The identity provider could not be reached.');
  });
  return processDiscoveryResponse(issuer, response);
}

/** Undefined where the page has no client to sign in with, as behind a proxy that signs people in. */
export const session = VITE_CLIENT_ID
  ? createSession({
      clientId: VITE_CLIENT_ID,
      params: VITE_SIGN_IN_PARAMS,
      redirectUri: location.origin + location.pathname,
      findProvider,
    })
  : undefined;
