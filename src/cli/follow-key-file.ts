import type { Logger } from 'pino';
import type { Credential } from '../rsa/credential.js';
import { readCredentialAgain, type Tenant } from '../settings/rsa.js';
import { SetupError } from '../settings/setup-error.js';

/** Returns a function that gives the credential as its key file has it now, or else the last good one. */
export function followKeyFile(tenant: Tenant, log: Logger): () => Credential {
  let { credential } = tenant;
  return () => {
    try {
      const now = readCredentialAgain(tenant);
      if (!now.key.equals(credential.key)) log.info('The key file has a new key, which is now in use');
      credential = now;
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
      log.warn({ cause: error.message }, 'The key file cannot be used, so the last good key stays');
    }
    return credential;
  };
}
