import type { AuthOptions } from '../callers/identify.js';
import { faultOfUrl } from '../http/urls.js';
import type { GraphiqlOptions } from '../server/graphiql/page.js';
import * as is from './parsers.js';
import type { SettingsReader } from './reader.js';
import { SetupError } from './setup-error.js';

type GraphiqlSettings = Pick<GraphiqlOptions, 'graphiql' | 'signIn'>;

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

export function readGraphiql(reader: SettingsReader, auth: AuthOptions | undefined): GraphiqlSettings {
  const graphiql = reader.read('GRAPHIQL', is.flag) ?? reader.read('NODE_ENV', is.anyText) !== 'production';
  const clientId = reader.read('GRAPHIQL_CLIENT_ID', is.anyText);
  const params = reader.read('GRAPHIQL_SIGN_IN_PARAMS', signInParams) ?? '';
  const ownIssuer = reader.read('GRAPHIQL_ISSUER', is.secureUrl);
  // Where no token is checked, as in the demo, there is nothing to sign in to.
  if (!clientId || !auth) return { graphiql, signIn: undefined };

  if (!reader.has('GRAPHIQL_ISSUER') && auth.issuer && faultOfUrl(auth.issuer)) {
    const fix = 'Use the URL under which the provider has /.well-known/openid-configuration.';
    reader.reject('GRAPHIQL_ISSUER', `is not set, and AUTH_ISSUER is not an https URL. ${fix}`);
  }
  const issuer = ownIssuer ?? auth.issuer;
  return {
    graphiql,
    signIn: { clientId, params, issuer, tokenIssuer: auth.issuer, tokenHeader: auth.header },
  };
}

/** For the start-up log and `check`. Undefined where no sign-in is set up. `origin` is where the service listens. */
export function describeRedirectUri(
  { graphiql, signIn }: GraphiqlSettings,
  origin: string,
): string | undefined {
  if (!signIn) return undefined;
  if (!graphiql)
    return 'GRAPHIQL_CLIENT_ID is set, but GraphiQL is off. Set GRAPHIQL=true to let people sign in.';
  // No browser can sign in at an address that stands for every interface.
  const url = `${origin.replace(/\/\/(0\.0\.0\.0|\[::\]):/, '//localhost:')}/graphql`;
  return `For GraphiQL's sign-in, register the redirect URI ${url} or, if people open the page at another address, that address.`;
}
