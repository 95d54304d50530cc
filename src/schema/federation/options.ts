import type { EntityKey } from '../entity-key.js';

/** How the service joins a company's supergraph: the key of the company's entity, and the names to use. */
export interface Federation extends EntityKey {
  /** The name of the company's entity, where that is not `User`. */
  typeName?: string | undefined;
  /** The entity is an interface, and each type that implements it gets our fields. */
  isInterface?: boolean | undefined;
  /** Goes before each type and each entity field of ours. */
  prefix?: string | undefined;
}

export const OWN_TYPE_NAME = 'User';

export const entityNameOf = ({ typeName }: Federation): string => typeName ?? OWN_TYPE_NAME;
