/** The page's path, with a proxy's prefix, and the same whether or not a last slash was typed. */
export const ownPath = (): string => location.pathname.replace(/\/(graphql|desk)\/$/, '/$1');

/** The same for both pages of one service, and another for each service behind a proxy's prefixes. */
export const servicePath = (): string => ownPath().replace(/[^/]*$/, '');
