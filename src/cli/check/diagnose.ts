import { proxyFor } from '../../http/proxy.js';
import { EVENTS_SCOPE } from '../../rsa/credential.js';
import type { Details, RsaFailure } from '../../rsa/failure.js';
import type { CallName } from '../../rsa/observe.js';
import { HINTS } from '../../rsa/read-error.js';
import type { Settings } from '../../settings/index.js';
import { adviceOnCertificate } from './certificates.js';

const PUBLISH = `A new or changed client works only after "Publish Changes" in RSA's console.`;
const TENANT_CAUSES = `- The tenant may lack the "Allow Admin API Key" licence.
- Its network zones may block this machine's address.
- A generic host, such as na2.access.securid.com, has to give way to the tenant's own, with a regenerated key.`;

function adviceOnHost({ tenant: { credential } }: Settings, call: CallName): string {
  if (call === 'token')
    return 'RSA_OAUTH_ISSUER must be on the auth host: https://<tenant>.auth.securid.com/oauth.';
  if (credential.type === 'oauth')
    return 'RSA_API_URL must be the access host: https://<tenant>.access.securid.com.';
  return "Check the key file's adminRestApiUrl, and RSA_API_URL if it is set.";
}

function diagnoseConnection({ hint = '', proxyStatus }: Details, settings: Settings, call: CallName): string {
  const { credential, apiRoot } = settings.tenant;
  const url = new URL(call === 'token' && credential.type === 'oauth' ? credential.issuer : apiRoot);
  const proxy = proxyFor(url, settings.network);
  const host = adviceOnHost(settings, call);
  if (proxyStatus === 407)
    return 'The proxy wants a sign-in (407). Set HTTPS_PROXY=http://user:password@host:port.';
  if (proxyStatus) return `No tunnel: ${hint}. Have it allow ${url.host}, or put that in NO_PROXY.`;
  if (hint.includes('ALTNAME'))
    return `The TLS certificate is for another name, so this is the wrong host. ${host}`;
  if (/EXPIRED|NOT_YET/.test(hint))
    return `The TLS certificate is out of date (${hint}). Check this machine's clock.`;
  if (/CERT|SIGNATURE|ISSUER/.test(hint))
    return `The TLS certificate is not trusted (${hint}).\n${adviceOnCertificate(hint) ?? host}`;
  if (/EPROTO|SSL/.test(hint))
    return `${url.host} does not speak TLS (${hint}): a wrong host or port. ${host}`;
  if (proxy)
    return `No connection through the proxy at ${proxy.host} (${hint}). Check HTTPS_PROXY and NO_PROXY.`;
  return `No connection to ${url.host} (${hint}). Either it is the wrong host, or this network needs a proxy.
${host} For a proxy, set HTTPS_PROXY.`;
}

function diagnoseRefusal(hint: string | undefined, settings: Settings, call: CallName): string {
  const { credential } = settings.tenant;
  if (hint === HINTS.expired)
    return "It took the token for expired. Set this machine's clock right, with NTP.";
  if (credential.type === 'api-key') {
    if (hint === HINTS.audience) {
      return `Wrong audience: the key file's adminRestApiUrl must be exactly as downloaded. Download it again,
and use RSA_API_URL to send calls to another address.`;
    }
    return `Check these in RSA's console:
- The key needs the role Help Desk Administrator or Super Administrator.
- The file's accessID must be the key's Access ID. The key may have been deleted or regenerated.
${TENANT_CAUSES}`;
  }
  const host = adviceOnHost(settings, call);
  const scope = `Grant the client "${credential.scope}" in RSA's console, or change RSA_OAUTH_SCOPE.\n${PUBLISH}`;
  if (hint === HINTS.audience) return `Wrong audience. ${host}`;
  if (hint === HINTS.scope) return `A scope is missing. ${scope}\n${TENANT_CAUSES}`;
  if (hint === HINTS.client)
    return `It knows no such client or key. Check RSA_OAUTH_CLIENT_ID and the key's kid.\n${PUBLISH}`;
  return `This call's scope may be missing. ${scope}\nOr it is the wrong host. ${host}\n${TENANT_CAUSES}`;
}

/** The likely cause of a failed step, and its fix. */
export function diagnose({ reason, details }: RsaFailure, settings: Settings, call: CallName): string {
  const { status = 0, hint, missing, waitMs } = details;
  if (reason === 'bad-key') return `${hint}`;
  if (reason === 'timeout')
    return diagnoseConnection({ hint: `no answer in ${settings.timeoutMs} ms` }, settings, call);
  if (reason === 'no-connection') return diagnoseConnection(details, settings, call);

  const answered = `The answer was ${status || 'not HTTP'}.`;
  if (status === 401 || status === 403 || (reason === 'no-token' && status === 400)) {
    const needs = call === 'events' ? `With OAuth, this call needs the scope ${EVENTS_SCOPE}.\n` : '';
    return `${answered} ${needs}${diagnoseRefusal(hint, settings, call)}`;
  }
  if (status === 400)
    return `${answered} RSA did not accept that id, email address or username. Check its spelling.`;
  if (status === 404 && call === 'search')
    return `${answered} This tenant, or a proxy on the way, may lack the search.`;
  if (status === 404 && call === 'events')
    return `${answered} RSA may know no such user, have no events for them, or lack this call.
Try the email address of a user who has signed in this week.`;
  if (missing === 'unknown' && call === 'hardware-tokens')
    return `${answered} This tenant, or a proxy on the way, may lack version 2 of the devices call.`;
  if (missing && missing !== 'unknown') {
    return `${answered} The credential works, but RSA found no such user${
      call === 'lookup' ? '' : ', or one with none'
    }.\nTry the email address of a user who has an authenticator.`;
  }
  if (status === 429)
    return `${answered} The quota is used up. Try again in ${Math.ceil((waitMs ?? 60_000) / 1000)} s.`;
  if (status >= 500) return `${answered} The fault is RSA's, or that of a proxy on the way. Try again later.`;
  if (status === 200) {
    return `The answer is not what we assume: ${hint}.
It may be a wrong host, or a proxy's page. If it is RSA's own, please report the shape below.`;
  }
  return `${answered} It is not what RSA's API gives${hint ? ` (${hint})` : ''}: a wrong host, or a proxy's page.
${adviceOnHost(settings, call)}`;
}
