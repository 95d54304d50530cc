/** A setting or a key file that cannot be used. Its message is for the user, and holds no key material. */
export class SetupError extends Error {}
