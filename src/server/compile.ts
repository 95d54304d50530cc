import {
  type ExecutionArgs,
  getOperationAST,
  getVariableValues,
  type OperationDefinitionNode,
} from 'graphql';
import { type CompiledQuery, compileQuery, isCompiledQuery } from 'graphql-jit';
import { shapeOf } from './documents.js';
import type { ServerPlugin } from './exchange.js';

const MAX_SELECTIONS = 200;

/**
 * Runs repeated queries as compiled code. Compiling costs more than one run saves, so a query is interpreted the
 * first time. So are large ones, and those where graphql-jit parts from the specification: directives on merged
 * fields, aliases such as `__proto__`, and bad variables, of which it reports every one.
 */
export function useCompiledQueries(): ServerPlugin {
  const known = new WeakMap<OperationDefinitionNode, CompiledQuery | 'seen' | 'interpret'>();

  function compile({ schema, document, operationName }: ExecutionArgs): CompiledQuery | 'interpret' {
    const { plain, selections } = shapeOf(document);
    if (!plain || selections > MAX_SELECTIONS) return 'interpret';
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
