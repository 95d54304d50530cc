import type { AuthOptions } from '../callers/identify.js';
import { faultOfUrl } from '../http/urls.js';
import type { PagesOptions } from '../server/pages/serve.js';
import { isOnlySubgraph } from './federation.js';
import * as is from './parsers.js';
import type { SettingsReader } from './reader.js';
import { SetupError } from './setup-error.js';

type PageSettings = Pick<PagesOptions, 'graphiql' | 'helpDesk' | 'signIn'> & {
  /** The page was asked for, but cannot work with these settings. */
  helpDeskIgnored: boolean;
};

/** The page decides these, and reads only the answer that they lead to. */
const OWN_PARAMS = /^(client_id|redirect_uri|response_(type|mode)|state|nonce|code_challenge(_method)?)$/;

const signInParams: is.Parser<string> = (text) => {
  if (!/^\??[\w.-]+=[^&]*(&[\w.-]+=[^&]*)*&?$/.test(text))
    is.expected('a query string such as scope=openid+api&audience=graph', text);
  const params = new URLSearchParams(text);
  if (params.has('client_secret'))
    throw new SetupError('must not hold client_secret: anyone can read the page. Use a public client.');
  const own = [...params.keys()].find((name) => OWN_PARAMS.test(name));
  if (own) throw new SetupError(`must not hold ${own}, which the page decides.`);
  return params.toString();
};

export function readPages(reader: SettingsReader, auth: AuthOptions | undefined): PageSettings {
  const byDefault = reader.read('NODE_ENV', is.anyText) !== 'production';
  const helpDesk = reader.read('HELP_DESK', is.flag);
  const isSubgraph = isOnlySubgraph(reader);
  const pages = {
    graphiql: reader.read('GRAPHIQL', is.flag) ?? byDefault,
    helpDesk: !isSubgraph && (helpDesk ?? byDefault),
    helpDeskIgnored: isSubgraph && helpDesk === true,
  };
  const clientId = reader.read('SIGN_IN_CLIENT_ID', is.anyText);
  const params = reader.read('SIGN_IN_PARAMS', signInParams) ?? '';
  const ownIssuer = reader.read('SIGN_IN_ISSUER', is.secureUrl);
  const signOutAtProvider = reader.read('SIGN_OUT_AT_PROVIDER', is.flag) ?? false;
  // Where no token is checked, as in the demo, there is nothing to sign in to.
  if (!clientId || !auth) return { ...pages, signIn: undefined };

  if (!reader.has('SIGN_IN_ISSUER') && auth.issuer && faultOfUrl(auth.issuer)) {
    const fix = 'Use the URL under which the provider has /.well-known/openid-configuration.';
    reader.reject('SIGN_IN_ISSUER', `is not set, and AUTH_ISSUER is not an https URL. ${fix}`);
  }
  const issuer = ownIssuer ?? auth.issuer;
  return {
    ...pages,
    signIn: {
      clientId,
      params,
      issuer,
      tokenIssuer: auth.issuer,
      tokenHeader: auth.header,
      signOutAtProvider,
    },
  };
}

/** For the start-up log and `check`. Undefined where no sign-in is set up. `origin` is where the service listens. */
export function describeRedirectUri(
  { graphiql, helpDesk, signIn }: PageSettings,
  origin: string,
): string | undefined {
  if (!signIn) return undefined;
  if (!graphiql && !helpDesk)
    return 'SIGN_IN_CLIENT_ID is set, but GraphiQL is off, and so is the help desk page. Set GRAPHIQL=true or HELP_DESK=true to let people sign in.';
  // No browser can sign in at an address that stands for every interface.
  const root = origin.replace(/\/\/(0\.0\.0\.0|\[::\]):/, '//localhost:');
  const uris = [graphiql && `${root}/graphql`, helpDesk && `${root}/desk`].filter(Boolean);
  return `For sign-in, register the redirect URI ${uris.join(' and ')} at the provider. Behind a proxy, register the addresses that people open.`;
}
