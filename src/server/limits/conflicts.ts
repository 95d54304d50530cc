import { type FieldNode, GraphQLError, Kind, print, type ValueNode, visit } from 'graphql';

export type Conflict = [FieldNode, FieldNode];

const byName = (a: { name: { value: string } }, b: { name: { value: string } }): number =>
  a.name.value < b.name.value ? -1 : 1;

const printSorted = (value: ValueNode): string =>
  print(
    visit(value, { [Kind.OBJECT]: { leave: (node) => ({ ...node, fields: node.fields.toSorted(byName) }) } }),
  );

/**
 * Stands in for graphql's rule that fields can be merged, which compares every pair: 30 kB of them take 80 MB.
 * Each place in our schema has one possible type, so all fields of one name there must simply be the same.
 */
export function createConflictFinder(): (sameName: FieldNode[]) => Conflict | undefined {
  // A fragment's fields are met at each spread, so each is printed once and then known by a number.
  const numbers = new Map<FieldNode | string, number>();

  function numberOf(node: FieldNode): number {
    const known = numbers.get(node);
    if (known !== undefined) return known;
    const args = node.arguments
      ?.toSorted(byName)
      .map(({ name, value }) => `${name.value}: ${printSorted(value)}`);
    const text = `${node.name.value}(${args ?? ''})`;
    const number = numbers.get(text) ?? numbers.size;
    numbers.set(text, number).set(node, number);
    return number;
  }

  return ([first, ...others]) => {
    const other = first && others.find((node) => numberOf(node) !== numberOf(first));
    return other && [first, other];
  };
}

export function conflictError([one, other]: Conflict): GraphQLError {
  const [a, b] = [one.name.value, other.name.value];
  const reason = a === b ? 'they have differing arguments' : `"${a}" and "${b}" are different fields`;
  const fix = 'Use different aliases on the fields to fetch both if this was intentional.';
  return new GraphQLError(`Fields "${(one.alias ?? one.name).value}" conflict because ${reason}. ${fix}`, {
    nodes: [one, other],
  });
}
