/** The URL that version 1 calls start with, from the tenant's address with any of the endings that RSA uses. */
export function apiRootOf(address: string): string {
  const { origin, pathname } = new URL(address);
  const prefix = pathname.replace(/(\/AdminInterface)?(\/restapi(\/v\d+)?)?\/*$/i, '');
  return `${origin}${prefix}/AdminInterface/restapi/v1`;
}

/** The same for the calls of version 2. */
export const toVersion2 = (apiRoot: string): string => apiRoot.replace(/v1$/, 'v2');
