import { type GraphQLSchema, getNamedType, isObjectType } from 'graphql';
import type { Field } from '../extensions.js';
import { ownFieldsOf, ownTypesOf, prefixField, prefixType, userTypeOf } from './names.js';
import { entityNameOf, type Federation } from './options.js';

/** A name of the company's that a type or a field of ours would have too. */
export interface Clash {
  of: 'entity' | 'key' | 'keyType';
  name: string;
  /** The fields that the schema cannot have beside that name. */
  fields: Field[];
}

/** For a schema that has not been renamed. */
export function findClashes(schema: GraphQLSchema, federation: Federation): Clash[] {
  const types = ownTypesOf(schema);
  const allFields = [userTypeOf(schema), ...types.filter(isObjectType)].flatMap((type) =>
    Object.values(type.getFields()),
  );
  function withType(name: string): Field[] {
    const ours = types.find((type) => prefixType(type.name, federation) === name);
    return allFields.filter((field) => getNamedType(field.type) === ours);
  }
  const named = (name: string): Field[] =>
    ownFieldsOf(schema).filter((field) => prefixField(field.name, federation) === name);

  const entity = entityNameOf(federation);
  const candidates: Clash[] = [
    { of: 'entity', name: entity, fields: withType(entity) },
    { of: 'key', name: federation.field, fields: named(federation.field) },
    { of: 'keyType', name: federation.type, fields: withType(federation.type) },
  ];
  return candidates.filter(({ fields }) => fields.length > 0);
}
