import { isRecord } from '../../http/json.js';
import { toUserKey, type User } from '../entity-key.js';
import { CodedError } from '../errors.js';
import { entityNameOf, type Federation } from './options.js';

function fitsType(value: unknown, type: string): value is string | number {
  if (typeof value === 'string') return type !== 'Int';
  if (typeof value !== 'number' || type === 'String') return false;
  return type === 'Int' ? (value | 0) === value : Number.isSafeInteger(value);
}

/** Representations arrive unchecked. The error is returned and not thrown, so that it fails one entry alone. */
export function createReferenceResolver(federation: Federation): (representation: unknown) => User | Error {
  const { field, holds, type } = federation;
  const entity = entityNameOf(federation);
  const malformed = new CodedError(
    'BAD_USER_INPUT',
    `A representation must be an object with __typename "${entity}" and "${field}" of type ${type}.`,
  );
  const noKey = new CodedError(
    'BAD_USER_INPUT',
    `This person has no value for "${field}", so they cannot be looked up in RSA.`,
  );
  return (representation) => {
    if (!isRecord(representation) || representation.__typename !== entity) return malformed;
    const key = representation[field];
    if (!fitsType(key, type)) return key === null ? noKey : malformed;
    return { key, kind: holds, value: toUserKey(holds, String(key)).value };
  };
}
