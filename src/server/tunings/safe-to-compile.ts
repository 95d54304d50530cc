import {
  type ASTNode,
  BREAK,
  type DocumentNode,
  type GraphQLSchema,
  getNullableType,
  isLeafType,
  Kind,
  TypeInfo,
  TypeNameMetaFieldDef,
  visit,
  visitWithTypeInfo,
} from 'graphql';
import type { Field } from '../../schema/extensions.js';
import { isSmall } from '../limits/parse.js';

// graphql-jit departs from the specification in many small ways, so it gets only what is listed here. A form joins the
// list when the property tests in compile*.test.ts generate it, and find no difference from the interpreter.

/** Values come from variables, but for true and false. There are no directives. */
const KINDS = new Set<Kind>([
  Kind.VARIABLE_DEFINITION,
  Kind.NAMED_TYPE,
  Kind.LIST_TYPE,
  Kind.NON_NULL_TYPE,
  Kind.SELECTION_SET,
  Kind.ARGUMENT,
  Kind.VARIABLE,
  Kind.BOOLEAN,
  Kind.FRAGMENT_DEFINITION,
  Kind.FRAGMENT_SPREAD,
  Kind.INLINE_FRAGMENT,
]);

/** A plain value that needs no resolver is safe. Any other field says so itself. */
function isSafeField(field: Field): boolean {
  if (field.extensions.compilable || field === TypeNameMetaFieldDef) return true;
  return !field.resolve && isLeafType(getNullableType(field.type));
}

function isSafe(node: ASTNode, types: TypeInfo): boolean {
  switch (node.kind) {
    case Kind.DOCUMENT:
      return node.definitions.filter(({ kind }) => kind === Kind.OPERATION_DEFINITION).length === 1;
    case Kind.OPERATION_DEFINITION:
      return node.operation === 'query';
    case Kind.FIELD:
      return !node.alias && isSafeField(types.getFieldDef() as Field);
    case Kind.NAME:
      // Names become keys of plain objects.
      return !(node.value in Object.prototype);
    default:
      return KINDS.has(node.kind);
  }
}

/** For a document that has passed validation. */
export function isSafeToCompile(schema: GraphQLSchema, document: DocumentNode): boolean {
  if (!isSmall(document)) return false;
  const types = new TypeInfo(schema);
  let safe = true;
  function enter(node: ASTNode): unknown {
    safe = isSafe(node, types);
    return safe ? undefined : BREAK;
  }
  visit(document, visitWithTypeInfo(types, { enter }));
  return safe;
}
