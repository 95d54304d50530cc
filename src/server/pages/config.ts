// What the service tells a page. The code in browser/ imports these types too.

/** The part of the provider's discovery document that sign-in uses. */
export type Provider = {
  issuer: string;
  authorization_endpoint: string;
  token_endpoint: string;
  /** Undefined where the provider has none, or none that is safe to send a browser to. */
  end_session_endpoint: string | undefined;
  authorization_response_iss_parameter_supported: boolean;
  id_token_signing_alg_values_supported: string[] | undefined;
};

export interface SignInConfig {
  clientId: string;
  /** More parameters of the authorization request, as a query string. */
  params: string;
  tokenHeader: string;
  signOutAtProvider: boolean;
  /** Undefined until its discovery has answered once. */
  provider: Provider | undefined;
}

export interface PageConfig {
  /** The queries that GraphiQL opens on, or the people whom the help desk page offers to look up. */
  examples: string[];
  /** The address of the script that it starts as a worker. */
  worker?: string;
  /** Its own path, where it was asked for at the service's root. */
  moveTo?: string;
  signIn?: SignInConfig;
  /** Stands for the person whom a proxy has signed in. It is the same for them each time, and holds no name. */
  subject?: string;
}
