// What the service tells the page. The code in browser/ imports these types too.

/** The part of the provider's discovery document that sign-in uses. */
export type Provider = {
  issuer: string;
  authorization_endpoint: string;
  token_endpoint: string;
  authorization_response_iss_parameter_supported: boolean;
  id_token_signing_alg_values_supported: string[] | undefined;
};

export interface SignInConfig {
  clientId: string;
  /** More parameters of the authorization request, as a query string. */
  params: string;
  tokenHeader: string;
  /** Undefined until its discovery has answered once. */
  provider: Provider | undefined;
}

export interface PageConfig {
  /** The queries that it opens on. */
  examples: string[];
  signIn?: SignInConfig;
}
