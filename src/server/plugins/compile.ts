import {
  type ASTNode,
  type ExecutionArgs,
  getOperationAST,
  getVariableValues,
  isNonNullType,
  Kind,
  type OperationDefinitionNode,
  TypeInfo,
  visit,
  visitWithTypeInfo,
} from 'graphql';
import { type CompiledQuery, compileQuery, isCompiledQuery } from 'graphql-jit';
import type { ServerPlugin } from '../exchange.js';
import { shapeOf } from './documents.js';

const MAX_SELECTIONS = 200;

interface Compiled {
  query: CompiledQuery['query'];
  /** The variables of non-null arguments. One that has a default can still be sent as null. */
  required: string[];
}

/** The forms on which graphql-jit departs from the specification. */
function isUnsafeToCompile(node: ASTNode): boolean {
  switch (node.kind) {
    case Kind.DIRECTIVE:
      return true;
    case Kind.NAME:
      return node.value in Object.prototype;
    case Kind.LIST:
      return node.values.some((value) => value.kind === Kind.VARIABLE);
    case Kind.OBJECT_FIELD:
      return node.value.kind === Kind.VARIABLE;
    default:
      return false;
  }
}

function compile({ schema, document, operationName }: ExecutionArgs): Compiled | 'interpret' {
  if (shapeOf(document).selections > MAX_SELECTIONS) return 'interpret';
  const types = new TypeInfo(schema);
  const required = new Set<string>();
  let unsafe = false;
  function enter(node: ASTNode): void {
    unsafe ||= isUnsafeToCompile(node);
    if (
      node.kind === Kind.ARGUMENT &&
      node.value.kind === Kind.VARIABLE &&
      isNonNullType(types.getInputType())
    ) {
      required.add(node.value.name.value);
    }
  }
  visit(document, visitWithTypeInfo(types, { enter }));
  if (unsafe) return 'interpret';

  const compiled = compileQuery(schema, document, operationName ?? undefined);
  return isCompiledQuery(compiled) ? { query: compiled.query, required: [...required] } : 'interpret';
}

/**
 * Runs repeated queries as compiled code. Compiling costs more than one run saves, so a query is interpreted the
 * first time. So are large ones, those with the forms above, and any with bad variables: graphql-jit reports every one, and goes on
 * to run the fields after one whose null argument has already failed the whole query.
 */
export function useCompiledQueries(): ServerPlugin {
  const known = new WeakMap<OperationDefinitionNode, Compiled | 'seen' | 'interpret'>();

  return {
    onExecute({ args, setExecuteFn }) {
      const operation = getOperationAST(args.document, args.operationName);
      if (operation?.operation !== 'query') return;
      const state = known.get(operation);
      const compiled = state === undefined ? 'seen' : state === 'seen' ? compile(args) : state;
      if (compiled !== state) known.set(operation, compiled);
      if (typeof compiled === 'string') return;

      // graphql-jit gets the values that graphql-js coerced, as it ignores the default of a non-null variable.
      const definitions = operation.variableDefinitions ?? [];
      const { coerced } = getVariableValues(args.schema, definitions, args.variableValues ?? {}, {
        maxErrors: 1,
      });
      if (!coerced || compiled.required.some((name) => coerced[name] === null)) return;
      setExecuteFn(({ contextValue }) => compiled.query(undefined, contextValue, coerced));
    },
  };
}
