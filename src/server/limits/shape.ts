import {
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  Kind,
  type OperationDefinitionNode,
  type SelectionSetNode,
} from 'graphql';
import { limitExceeded } from '../errors/request-errors.js';
import { type Conflict, createConflictFinder } from './conflicts.js';

/** The standard introspection query is 15 deep. */
const MAX_DEPTH = 20;
const MAX_SELECTIONS = 100_000;
/** The standard introspection query has about 230. Each may stand for every field of every type. */
const MAX_META_FIELDS = 1000;
/** A name or a key is repeated all over the answer, so a longer one counts as several fields. */
export const BYTES_PER_FIELD = 64;

export interface Branch {
  node: FieldNode;
  /** Fields below it, at any depth. */
  fields: number;
  children: Branch[];
}

/** What a document asks for once its fragments are written out, whatever its variables turn out to be. */
export interface Shape {
  roots: Map<OperationDefinitionNode, Branch[]>;
  /** Fields and spreads in all. */
  selections: number;
  /** The most times that one field is written in one place. */
  repeats: number;
  /** Set where two fields in one place have one name in the answer, and ask for different things. */
  conflict?: Conflict | undefined;
}

/**
 * Measures a document, and refuses one that is too deep or too large. It runs before validation, parts of which
 * take exponential time on nested fragments, so it must expect cycles and unknown names.
 */
export function measure(document: DocumentNode): Shape {
  const shape: Shape = { roots: new Map(), selections: 0, repeats: 1 };
  const findConflict = createConflictFinder();
  const fragments = new Map<string, FragmentDefinitionNode>();
  for (const node of document.definitions) {
    if (node.kind === Kind.FRAGMENT_DEFINITION) fragments.set(node.name.value, node);
  }

  function collect(
    set: SelectionSetNode | undefined,
    into: Map<string, FieldNode[]>,
    enclosingFragments: Set<string>,
  ): void {
    for (const node of set?.selections ?? []) {
      if (++shape.selections > MAX_SELECTIONS) {
        throw limitExceeded(
          'With its fragments written out, the query is over the limit of 100,000 selections.',
        );
      }
      if (node.kind === Kind.FIELD) {
        const name = (node.alias ?? node.name).value;
        const repeats = into.get(name)?.push(node) ?? 1;
        if (repeats === 1) into.set(name, [node]);
        shape.repeats = Math.max(shape.repeats, repeats);
      } else if (node.kind === Kind.INLINE_FRAGMENT) {
        collect(node.selectionSet, into, enclosingFragments);
      } else if (!enclosingFragments.has(node.name.value)) {
        enclosingFragments.add(node.name.value);
        collect(fragments.get(node.name.value)?.selectionSet, into, enclosingFragments);
        enclosingFragments.delete(node.name.value);
      }
    }
  }

  function branchesOf(parents: { selectionSet?: SelectionSetNode | undefined }[], depth: number): Branch[] {
    const merged = new Map<string, FieldNode[]>();
    for (const { selectionSet } of parents) collect(selectionSet, merged, new Set());
    if (merged.size > 0 && depth > MAX_DEPTH) {
      throw limitExceeded(`The query is nested deeper than the limit of ${MAX_DEPTH} fields.`);
    }
    return [...merged.values()].map((nodes) => {
      const children = branchesOf(nodes, depth + 1);
      shape.conflict ??= findConflict(nodes);
      return { node: nodes[0] as FieldNode, fields: countFields(children), children };
    });
  }

  for (const node of document.definitions) {
    if (node.kind !== Kind.OPERATION_DEFINITION && node.kind !== Kind.FRAGMENT_DEFINITION) continue;
    const roots = branchesOf([node], 1);
    if (node.kind === Kind.OPERATION_DEFINITION) shape.roots.set(node, roots);
    const meta = roots.filter((root) => /^(__schema|__type|_service)$/.test(root.node.name.value));
    if (countFields(meta) > MAX_META_FIELDS) {
      throw limitExceeded('The query is over the limit of 1,000 fields that describe the schema.');
    }
  }
  return shape;
}

function countFields(branches: Branch[]): number {
  return branches.reduce(
    (sum, { node, fields }) =>
      sum + fields + Math.ceil((node.alias ?? node.name).value.length / BYTES_PER_FIELD),
    0,
  );
}
