import { discoveryRequest, processDiscoveryResponse } from 'oauth4webapi';
import { requestOptions } from '../../browser/sign-in/code-flow';
import { SignInError } from '../../browser/sign-in/failures';
import { createOwnSession } from '../../browser/sign-in/own-session';
import { createProxySession } from '../../browser/sign-in/proxy-session';

const { VITE_ISSUER, VITE_CLIENT_ID, VITE_SIGN_IN_PARAMS = '', VITE_SIGN_OUT_AT_PROVIDER } = import.meta.env;

async function findProvider() {
  if (!URL.canParse(VITE_ISSUER)) throw new SignInError("VITE_ISSUER must be the identity provider's URL.");
  const issuer = new URL(VITE_ISSUER);
  const response = await discoveryRequest(issuer, requestOptions(issuer.href)).catch(() => {
    throw new SignInError('The identity provider could not be reached.');
  });
  return processDiscoveryResponse(issuer, response);
}

/** With no client to sign in with, a proxy has to sign people in. */
export const session = VITE_CLIENT_ID
  ? createOwnSession({
      clientId: VITE_CLIENT_ID,
      params: VITE_SIGN_IN_PARAMS,
      redirectUri: location.origin + location.pathname,
      signOutAtProvider: VITE_SIGN_OUT_AT_PROVIDER === 'true',
      findProvider,
    })
  : createProxySession();
