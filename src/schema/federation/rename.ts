import {
  GraphQLNonNull,
  type GraphQLObjectType,
  GraphQLScalarType,
  GraphQLSchema,
  isEnumType,
  isObjectType,
  specifiedScalarTypes,
} from 'graphql';
import type { Field } from '../extensions.js';
import { findClashes } from './clashes.js';
import { ownFieldsOf, ownTypesOf, prefixField, prefixType, userTypeOf } from './names.js';
import { entityNameOf, type Federation } from './options.js';

/** Descriptions put the name of a type or a field in backticks. */
function renameInDescriptions(schema: GraphQLSchema, federation: Federation): void {
  const types = ownTypesOf(schema);
  const newNames = new Map([
    ...types.map(({ name }) => [name, prefixType(name, federation)] as const),
    ...ownFieldsOf(schema).map(({ name }) => [name, prefixField(name, federation)] as const),
  ]);
  const fields = [userTypeOf(schema), ...types.filter(isObjectType)].flatMap((type) =>
    Object.values(type.getFields()),
  );
  const values = types.filter(isEnumType).flatMap((type) => type.getValues());
  for (const part of [...types, ...fields, ...fields.flatMap(({ args }) => args), ...values]) {
    part.description &&= part.description.replace(/(?<=`)\w+(?=`)/g, (name) => newNames.get(name) ?? name);
  }
}

function toCompanyKey(key: Field, { field, type }: Federation): Field {
  const scalar =
    specifiedScalarTypes.find(({ name }) => name === type) ?? new GraphQLScalarType({ name: type });
  return { ...key, name: field, type: new GraphQLNonNull(scalar) };
}

function changeFields(type: GraphQLObjectType, change: (fields: Field[]) => Field[]): void {
  const byName = type.getFields();
  const changed = change(Object.values(byName));
  for (const name of Object.keys(byName)) delete byName[name];
  for (const field of changed) byName[field.name] = field;
}

/**
 * Gives a schema the company's names, and leaves out the fields that clash with them. It changes the types in place,
 * so that each keeps its resolvers and extensions, and `schema` must not be used afterwards.
 */
export function rename(schema: GraphQLSchema, federation: Federation): GraphQLSchema {
  const user = userTypeOf(schema);
  const types = ownTypesOf(schema);
  const clashing = findClashes(schema, federation).flatMap(({ fields }) => fields);
  renameInDescriptions(schema, federation);

  for (const type of [user, ...types.filter(isObjectType)]) {
    changeFields(type, (fields) => fields.filter((field) => !clashing.includes(field)));
  }
  changeFields(user, (fields) =>
    fields.map((field) =>
      field.extensions.isKey
        ? toCompanyKey(field, federation)
        : { ...field, name: prefixField(field.name, federation) },
    ),
  );
  for (const type of types) type.name = prefixType(type.name, federation);
  user.name = entityNameOf(federation);
  return new GraphQLSchema({ types: [user] });
}
