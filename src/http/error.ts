export interface HttpErrorDetails {
  status?: number | undefined;
  /** For the operator: a system error code or words of our own, and never text that came from outside. */
  hint?: string | undefined;
  /** The status with which a proxy refused to open a tunnel. */
  proxyStatus?: number;
  /** The connection broke, so the same request may well work. */
  broken?: boolean;
  /** It broke because it had been closed while idle, which says nothing of the server's health. */
  stale?: boolean;
}

/** Why a request got no answer. It holds no token, URL or body, so it is safe to log. */
export class HttpError extends Error {
  readonly reason: 'no-connection' | 'timeout' | 'unreadable';
  readonly details: HttpErrorDetails;

  constructor(reason: HttpError['reason'], details: HttpErrorDetails = {}) {
    super(details.hint ?? reason);
    this.reason = reason;
    this.details = details;
  }
}
