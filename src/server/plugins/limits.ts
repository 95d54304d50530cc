import {
  type ExecutionArgs,
  getOperationAST,
  type OperationDefinitionNode,
  valueFromASTUntyped,
} from 'graphql';
import { isRecord } from '../../http/text.js';
import { MAX_KEY_LENGTH } from '../../rsa/user-key.js';
import type { ServerPlugin } from '../exchange.js';
import { limitExceeded } from '../request-errors.js';
import { shapeOf } from './documents.js';

const MAX_FIELDS = 100_000;
/** Any representation may be malformed, and its error is about as large as this many fields. */
const MIN_FIELDS_PER_REPRESENTATION = 10;
const LOOKUP_FIELDS = new Set(['userByEmail', 'userByUsername', 'usersByEmail', 'usersByUsername', 'me']);

type Variables = Record<string, unknown>;

function withDefaults({ variableDefinitions = [] }: OperationDefinitionNode, given: Variables): Variables {
  const variables = { ...given };
  for (const { variable, defaultValue } of variableDefinitions) {
    const name = variable.name.value;
    if (defaultValue && !Object.hasOwn(given, name)) variables[name] = valueFromASTUntyped(defaultValue);
  }
  return variables;
}

/** The answer repeats a key in every field that selects it, so a very long key counts as several users. */
function weightOf(user: unknown): number {
  let length = typeof user === 'string' ? user.length : 0;
  if (isRecord(user)) {
    for (const name in user) {
      const value = user[name];
      if (typeof value === 'string' && value.length > length) length = value.length;
    }
  }
  return Math.ceil(length / MAX_KEY_LENGTH) || 1;
}

/** The limit that a request is past, if any. Fields count whether or not a directive skips them. */
export function findExcess(
  { document, operationName, variableValues }: Omit<ExecutionArgs, 'schema'>,
  maxLookups: number,
): string | undefined {
  const operation = getOperationAST(document, operationName);
  if (!operation) return undefined;
  const variables = withDefaults(operation, variableValues ?? {});
  let lookups = 0;
  let fields = 0;

  for (const root of shapeOf(document).roots.get(operation) ?? []) {
    const name = root.node.name.value;
    // Each root field has at most one argument, which names its user or users.
    const argument = root.node.arguments?.[0];
    const named = argument && valueFromASTUntyped(argument.value, variables);
    const users: unknown[] = Array.isArray(named) ? named : [named];

    lookups += users.length * Math.max(root.lists, LOOKUP_FIELDS.has(name) ? 1 : 0);
    if (lookups > maxLookups) {
      return `The request is over the limit of ${maxLookups} lookups (users × selections of authenticators or hardwareTokens).`;
    }
    const each = Math.max(root.fields, name === '_entities' ? MIN_FIELDS_PER_REPRESENTATION : 1);
    for (const user of users) fields += each * weightOf(user);
    if (fields > MAX_FIELDS) return 'The request is over the limit of 100,000 for users × selected fields.';
  }
  return undefined;
}

/** Refuses a request that is past a limit, with one error and before any resolver runs. */
export function useLimits(maxLookups: number): ServerPlugin {
  return {
    onExecute({ args, setResultAndStopExecution }) {
      const excess = findExcess(args, maxLookups);
      if (excess) setResultAndStopExecution({ errors: [limitExceeded(`${excess} Ask for less at a time.`)] });
    },
  };
}
