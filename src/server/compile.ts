import {
  type ASTNode,
  type DocumentNode,
  type ExecutionArgs,
  getOperationAST,
  getVariableValues,
  Kind,
  type OperationDefinitionNode,
  visit,
} from 'graphql';
import { type CompiledQuery, compileQuery, isCompiledQuery } from 'graphql-jit';
import { shapeOf } from './documents.js';
import type { ServerPlugin } from './exchange.js';

const MAX_SELECTIONS = 200;

/** The forms on which graphql-jit parts from the specification. */
function isTricky(node: ASTNode): boolean {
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

function suitsCompiling(document: DocumentNode): boolean {
  if (shapeOf(document).selections > MAX_SELECTIONS) return false;
  let suits = true;
  visit(document, {
    enter(node) {
      if (isTricky(node)) suits = false;
    },
  });
  return suits;
}

/**
 * Runs repeated queries as compiled code. Compiling costs more than one run saves, so a query is interpreted the
 * first time. So are large or tricky ones, and any with bad variables, of which graphql-jit reports every one.
 */
export function useCompiledQueries(): ServerPlugin {
  const known = new WeakMap<OperationDefinitionNode, CompiledQuery | 'seen' | 'interpret'>();

  function compile({ schema, document, operationName }: ExecutionArgs): CompiledQuery | 'interpret' {
    if (!suitsCompiling(document)) return 'interpret';
    const compiled = compileQuery(schema, document, operationName ?? undefined);
    return isCompiledQuery(compiled) ? compiled : 'interpret';
  }

  return {
    onExecute({ args, setExecuteFn }) {
      const operation = getOperationAST(args.document, args.operationName);
      if (operation?.operation !== 'query') return;
      const state = known.get(operation);
      const compiled = state === undefined ? 'seen' : state === 'seen' ? compile(args) : state;
      if (compiled !== state) known.set(operation, compiled);
      if (typeof compiled === 'string') return;

      const variables = args.variableValues ?? {};
      const definitions = operation.variableDefinitions ?? [];
      if (getVariableValues(args.schema, definitions, variables, { maxErrors: 1 }).errors) return;
      setExecuteFn(({ contextValue }) => compiled.query(undefined, contextValue, variables));
    },
  };
}
