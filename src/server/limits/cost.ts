import { type GraphQLObjectType, type GraphQLSchema, getNamedType, isObjectType, isUnionType } from 'graphql';
import { type Field, queryCostOf, userCostOf } from '../../schema/extensions.js';
import { entityTypeOf } from '../../schema/federation/subgraph.js';
import type { Branch } from './shape.js';

/** What one root field of a query costs for each of its users, from what the schema's fields declare. */
export interface Cost {
  /** Undefined where the field's argument names the users. */
  users: number | undefined;
  lookups: number;
  /** The names of the fields that `lookups` is for. */
  causes: string[];
  fields: number;
  /** The key field, where the answer repeats the caller's own text in it, and how often it is selected. */
  key?: { name: string; selections: number } | undefined;
}

interface Selection {
  field: Field;
  branch: Branch;
}

/** The fields of the entity that are selected below a field, however deep. The only union is that of the entity. */
function entitySelections({ field, branch }: Selection, entity: GraphQLObjectType): Selection[] {
  const named = getNamedType(field.type);
  const type = isUnionType(named) ? entity : named;
  if (!isObjectType(type)) return [];
  const selections = branch.children.flatMap((child) => {
    const childField = type.getFields()[child.node.name.value];
    return childField ? [{ field: childField, branch: child }] : [];
  });
  return type === entity ? selections : selections.flatMap((each) => entitySelections(each, entity));
}

/** Each alias of a field counts, since each is answered in full. Different fields share what they both read. */
function countLists(selections: Map<Field, number>, provided: string[], maxLookups: number): number {
  const lists = new Map<string, number>();
  for (const [field, count] of selections) {
    const { reads, weight = 1 } = userCostOf(field);
    // A client cannot split one field into smaller requests, so no field counts more lists than the limit allows.
    for (const data of reads.slice(0, maxLookups)) {
      if (!provided.includes(data)) lists.set(data, Math.max(lists.get(data) ?? 0, count * weight));
    }
  }
  return [...lists.values()].reduce((sum, count) => sum + count, 0);
}

export function costOf(root: Branch, schema: GraphQLSchema, maxLookups: number): Cost {
  const field = schema.getQueryType()?.getFields()[root.node.name.value];
  // Introspection has a limit of its own.
  if (!field) return { users: 1, lookups: 0, causes: [], fields: root.fields };

  const { users, lookups, provides = [], minFields = 0 } = queryCostOf(field);
  const selections = new Map<Field, number>();
  let fields = root.fields;
  for (const { field: entityField, branch } of entitySelections(
    { field, branch: root },
    entityTypeOf(schema),
  )) {
    selections.set(entityField, (selections.get(entityField) ?? 0) + 1);
    fields += ((userCostOf(entityField).weight ?? 1) - 1) * branch.fields;
  }
  const lists = countLists(selections, provides, maxLookups);
  const selected = [...selections.keys()];
  const causes = lists > lookups ? selected.filter((each) => userCostOf(each).reads.length > 0) : [field];
  // After a lookup, the key is RSA's id.
  const key = lookups > 0 ? undefined : selected.find(({ extensions }) => extensions.isKey);
  return {
    users,
    lookups: Math.max(lists, lookups),
    causes: causes.map(({ name }) => name),
    fields: Math.max(fields, minFields),
    key: key && { name: key.name, selections: selections.get(key) ?? 0 },
  };
}
