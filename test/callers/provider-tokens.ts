/**
 * Claims in the shape of each provider's access tokens, by its heading in docs/sign-in.md. A recipe's `<name>` is filled
 * in as `name`.
 *
 * `base` is in every token, and `person` in those of people. `holding` gives the claims of a person with a role or a
 * group, and `desk` is the help desk's. `otherApp` turns a token into an ID token, or behind a proxy into another
 * app's. `misplaced` has the right value in the wrong place.
 */
export const EMAIL = 'ana@example.com';

const SCOPES = ['openid', 'authenticators:read', 'authenticators:read:self'];
const scope = SCOPES.join(' ');
const API = 'https://authenticators.example.com';
const CLIENT = 'page-client-id';
const MACHINE = 'machine-client-id';
const groups = (name) => ({ groups: ['Staff', name] });
const zitadelRoles = (project, role) => ({
  [`urn:zitadel:iam:org:project:${project}:roles`]: { [role]: { 2001: 'example.com' } },
});

const entra = {
  desk: 'Authenticators.Read',
  holding: (role) => ({ roles: [role] }),
  misplaced: { scp: 'Authenticators.Read', _claim_names: { groups: 'src1' } },
};

export const PROVIDERS = {
  'Entra ID v2': {
    ...entra,
    base: { iss: 'https://login.microsoftonline.com/tenant-id/v2.0', aud: 'api-client-id' },
    person: { sub: 'opaque', azp: CLIENT, scp: scope, upn: EMAIL },
    machine: { sub: 'object-id', azp: MACHINE, idtyp: 'app', roles: [entra.desk] },
  },
  'Entra ID v1': {
    ...entra,
    base: { iss: 'https://sts.windows.net/tenant-id/', aud: 'api://api-client-id' },
    person: { sub: 'opaque', appid: CLIENT, scp: scope, upn: EMAIL },
    machine: { sub: 'object-id', aud: 'api-client-id', appid: MACHINE, roles: [entra.desk] },
  },
  Okta: {
    base: { iss: 'https://org.okta.com/oauth2/server-id', aud: 'api://securid-graphql', scp: SCOPES },
    person: { sub: EMAIL, uid: '00u1', cid: CLIENT },
    machine: { sub: MACHINE, cid: MACHINE },
    desk: 'Help Desk',
    holding: groups,
    misplaced: { scp: ['Help Desk'] },
  },
  Auth0: {
    base: { iss: 'https://tenant.auth0.com/', aud: [API, 'https://tenant.auth0.com/userinfo'], scope },
    person: { sub: 'auth0|1', azp: CLIENT, email: EMAIL, email_verified: true },
    machine: { sub: `${MACHINE}@clients`, azp: MACHINE },
    desk: 'authenticators:read',
    holding: (permission) => ({ permissions: [permission] }),
    misplaced: { 'https://example.com/permissions': ['authenticators:read'] },
  },
  Keycloak: {
    base: { iss: 'https://host/realms/realm', aud: ['securid-graphql', 'account'], scope },
    person: { sub: 'uuid', azp: CLIENT, email: EMAIL, email_verified: true, preferred_username: 'ana' },
    machine: {
      sub: 'uuid',
      azp: MACHINE,
      preferred_username: `service-account-${MACHINE}`,
      resource_access: { 'securid-graphql': { roles: ['help-desk'] } },
    },
    desk: 'help-desk',
    holding: (role) => ({ resource_access: { 'securid-graphql': { roles: [role] } } }),
    misplaced: {
      resource_access: { wiki: { roles: ['help-desk'] } },
      realm_access: { roles: ['help-desk'] },
    },
  },
  Cognito: {
    base: { iss: 'https://cognito-idp.region.amazonaws.com/pool-id', token_use: 'access', scope },
    person: { sub: 'uuid', client_id: CLIENT, username: 'ana' },
    machine: { sub: MACHINE, client_id: MACHINE },
    desk: 'help-desk',
    holding: (group) => ({ 'cognito:groups': [group] }),
    otherApp: { aud: CLIENT, client_id: undefined, token_use: 'id' },
    misplaced: { 'cognito:roles': ['help-desk'] },
  },
  'AD FS': {
    base: { iss: 'http://host/adfs/services/trust', aud: API, scp: scope },
    person: { appid: CLIENT, upn: EMAIL },
    machine: { appid: MACHINE },
    desk: 'Help Desk',
    holding: (role) => ({ role }),
    misplaced: { role: 'Former Help Desk' },
  },
  Ping: {
    base: { iss: 'https://auth.pingone.com/environment-id/as', aud: [API], scope },
    person: { sub: 'uuid', client_id: CLIENT, email: EMAIL },
    machine: { client_id: MACHINE },
    desk: 'Help Desk',
    holding: groups,
    misplaced: { title: 'Help Desk' },
  },
  Zitadel: {
    base: { iss: 'https://host', aud: [CLIENT, 'project-id'] },
    person: { sub: '3001', client_id: CLIENT, email: EMAIL },
    machine: { sub: '3002', client_id: MACHINE, ...zitadelRoles('project-id', 'help-desk') },
    desk: 'help-desk',
    holding: (role) => zitadelRoles('project-id', role),
    misplaced: zitadelRoles('other-project', 'help-desk'),
  },
  'Google IAP': {
    header: 'X-Goog-IAP-JWT-Assertion',
    base: {
      iss: 'https://cloud.google.com/iap',
      aud: '/projects/project-number/global/backendServices/service-id',
    },
    person: { sub: 'accounts.google.com:1', email: EMAIL, hd: 'example.com' },
    machine: { sub: 'accounts.google.com:2', email: 'service-account-email' },
    desk: 'desk@example.com',
    holding: (email) => (email.includes('@') ? { email } : {}),
    otherApp: { aud: '/projects/project-number/global/backendServices/other' },
    misplaced: { email: 'desk@example.com', email_verified: false },
  },
  'Cloudflare Access': {
    header: 'Cf-Access-Jwt-Assertion',
    base: { iss: 'https://team.cloudflareaccess.com', aud: ['application-aud-tag'] },
    person: { sub: 'uuid', email: EMAIL },
    machine: { sub: '', common_name: MACHINE },
    desk: 'Help Desk',
    holding: (group) => ({ custom: groups(group) }),
    otherApp: { aud: ['other-tag'] },
    misplaced: groups('Help Desk'),
  },
  'oauth2-proxy': {
    header: 'X-Forwarded-Access-Token',
    base: { iss: 'https://host', aud: 'securid-graphql', scope },
    person: { sub: 'uuid', client_id: 'proxy', email: EMAIL },
    machine: { sub: MACHINE, client_id: MACHINE },
    desk: 'Help Desk',
    holding: groups,
    otherApp: { aud: 'proxy' },
    misplaced: { roles: ['Help Desk'] },
  },
};
