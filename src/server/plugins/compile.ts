import {
  type ASTNode,
  type DocumentNode,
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
import type { GraphQLParams } from 'graphql-yoga';
import type { Exchange, ServerPlugin } from '../exchange.js';
import type { ReaderFactory } from './context.js';
import { shapeOf } from './documents.js';
import { findExcess } from './limits.js';

const MAX_SELECTIONS = 200;

interface Compiled {
  schema: ExecutionArgs['schema'];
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
  return isCompiledQuery(compiled) ? { schema, query: compiled.query, required: [...required] } : 'interpret';
}

export interface CompileOptions {
  /** The parsed form of a query that has been seen before. */
  documentOf(query: string): DocumentNode | undefined;
  maxLookups: number;
  readerFor: ReaderFactory;
}

/**
 * Runs repeated queries as compiled code, straight from the request's parameters. Compiling costs more than one run
 * saves, so a query is interpreted the first time, which also validates it. Anything unusual goes that way too: a large
 * query, the forms above, a request past a limit, and bad variables. graphql-jit reports every bad variable, and goes
 * on to run the fields after one whose null argument has already failed the whole query.
 */
export function useCompiledQueries({ documentOf, maxLookups, readerFor }: CompileOptions): ServerPlugin {
  const known = new WeakMap<
    OperationDefinitionNode,
    Compiled | { seen: ExecutionArgs['schema'] } | 'interpret'
  >();

  function runCompiled({ query = '', operationName, variables }: GraphQLParams, exchange: Exchange) {
    const document = documentOf(query);
    const operation = document && getOperationAST(document, operationName);
    let compiled = operation && known.get(operation);
    if (!document || !operation || !compiled || compiled === 'interpret') return undefined;
    if ('seen' in compiled) {
      compiled = compile({ schema: compiled.seen, document, operationName });
      known.set(operation, compiled);
      if (compiled === 'interpret') return undefined;
    }
    if (findExcess({ document, operationName, variableValues: variables }, maxLookups)) return undefined;

    // graphql-jit gets the values that graphql-js coerced, as it ignores the default of a non-null variable.
    const { schema, required, query: run } = compiled;
    const { coerced } = getVariableValues(schema, operation.variableDefinitions ?? [], variables ?? {}, {
      maxErrors: 1,
    });
    if (!coerced || required.some((name) => coerced[name] === null)) return undefined;
    const reader = readerFor(exchange);
    return reader instanceof Promise
      ? reader.then((reader) => run(undefined, { reader }, coerced))
      : run(undefined, { reader }, coerced);
  }

  return {
    onParams({ context, paramsHandler, setParamsHandler }) {
      setParamsHandler((payload) => runCompiled(payload.params, context.exchange) ?? paramsHandler(payload));
    },
    onExecute({ args: { schema, document, operationName } }) {
      const operation = getOperationAST(document, operationName);
      if (operation?.operation === 'query' && !known.has(operation)) known.set(operation, { seen: schema });
    },
  };
}
