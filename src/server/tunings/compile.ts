import { type DocumentNode, type ExecutionArgs, getOperationAST, getVariableValues } from 'graphql';
import { type CompiledQuery, compileQuery, isCompiledQuery } from 'graphql-jit';
import type { ServerPlugin } from '../exchange.js';
import { isSafeToCompile } from './safe-to-compile.js';

type Run = CompiledQuery['query'];

function compile({ schema, document }: ExecutionArgs): Run | 'interpret' {
  const compiled = isSafeToCompile(schema, document) && compileQuery(schema, document);
  return compiled && isCompiledQuery(compiled) ? compiled.query : 'interpret';
}

/**
 * Runs a repeated query as compiled code, in the place of the interpreter. Compiling costs more than one run saves, so
 * the first run is interpreted. The code lives as long as the document does, whose cache counts its size.
 */
export function useCompiledQueries(): ServerPlugin {
  const known = new WeakMap<DocumentNode, Run | 'seen once' | 'interpret'>();

  return {
    onExecute({ args, setExecuteFn }) {
      const { schema, document, operationName, variableValues } = args as ExecutionArgs;
      let run = known.get(document);
      if (run === undefined || run === 'seen once') {
        run = run ? compile(args) : 'seen once';
        known.set(document, run);
      }
      const operation = getOperationAST(document, operationName);
      if (typeof run !== 'function' || !operation) return;

      // Bad variables are left to the interpreter, whose errors are fewer and worded otherwise.
      const definitions = operation.variableDefinitions ?? [];
      const { coerced } = getVariableValues(schema, definitions, variableValues ?? {}, { maxErrors: 1 });
      if (coerced) setExecuteFn(({ contextValue }) => run(undefined, contextValue, coerced));
    },
  };
}
