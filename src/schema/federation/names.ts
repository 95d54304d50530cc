import {
  assertObjectType,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLSchema,
  isIntrospectionType,
  isSpecifiedScalarType,
} from 'graphql';
import type { Field } from '../extensions.js';
import { type Federation, OWN_TYPE_NAME } from './options.js';

/** With the prefix `Mfa`, `Authenticator` becomes `MfaAuthenticator`, and `RsaAccount` becomes `MfaAccount`. */
export function prefixType(name: string, { prefix }: Federation): string {
  return prefix ? prefix + name.replace(/^Rsa/, '') : name;
}

/** The same for a field of the entity, which starts in lower case: `Mfa` and `MFA` both give `mfaAccount`. */
export function prefixField(name: string, { prefix }: Federation): string {
  if (!prefix) return name;
  const start = prefix.replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (capitals) => capitals.toLowerCase());
  return start + name.replace(/^rsa/, '').replace(/^./, (letter) => letter.toUpperCase());
}

/** For a schema that has not been renamed. */
export const userTypeOf = (schema: GraphQLSchema): GraphQLObjectType =>
  assertObjectType(schema.getType(OWN_TYPE_NAME));

/** The types that take the prefix. */
export const ownTypesOf = (schema: GraphQLSchema): GraphQLNamedType[] =>
  Object.values(schema.getTypeMap()).filter(
    (type) => type !== userTypeOf(schema) && !isIntrospectionType(type) && !isSpecifiedScalarType(type),
  );

/** The fields that take the prefix. */
export const ownFieldsOf = (schema: GraphQLSchema): Field[] =>
  Object.values(userTypeOf(schema).getFields()).filter(({ extensions }) => !extensions.isKey);
