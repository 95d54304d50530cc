/** What to do about a TLS certificate that is not trusted. Undefined where `cause` has no such code of Node's. */
export function adviceOnCertificate(cause: string): string | undefined {
  // Node gives this code when it trusts the CA that issued the certificate, and not the CA above that one.
  if (/\bUNABLE_TO_GET_ISSUER_CERT\b/.test(cause))
    return "NODE_EXTRA_CA_CERTS has the issuing CA, but the root CA is needed too. Add the root's certificate to that file.";
  if (/UNABLE_TO_(GET_ISSUER|VERIFY)|SELF_SIGNED|CERT_(UNTRUSTED|SIGNATURE)/.test(cause))
    return 'For a CA of your own, or a proxy that inspects TLS, set NODE_EXTRA_CA_CERTS to a file with the root CA and the issuing CA.';
  return undefined;
}
