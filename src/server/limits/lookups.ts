import {
  type ExecutionArgs,
  getOperationAST,
  type OperationDefinitionNode,
  valueFromASTUntyped,
} from 'graphql';
import { isRecord } from '../../http/json.js';
import { limitExceeded } from '../errors/request-errors.js';
import type { ServerPlugin } from '../exchange.js';
import { costOf } from './cost.js';
import { shapeOf } from './parse.js';
import { type Branch, BYTES_PER_FIELD } from './shape.js';

const MAX_FIELDS = 100_000;
/** An error lists every place where its field is written, so repeats cost a little for each user. */
const REPEATS_PER_FIELD = 10;

type Variables = Record<string, unknown>;

function withDefaults({ variableDefinitions = [] }: OperationDefinitionNode, given: Variables): Variables {
  const variables = { ...given };
  for (const { variable, defaultValue } of variableDefinitions) {
    const name = variable.name.value;
    if (defaultValue && !Object.hasOwn(given, name)) variables[name] = valueFromASTUntyped(defaultValue);
  }
  return variables;
}

/** Each root field has at most one argument, which names its user or users. */
function usersNamedBy({ node }: Branch, variables: Variables): unknown[] {
  const argument = node.arguments?.[0];
  const named = argument && valueFromASTUntyped(argument.value, variables);
  return Array.isArray(named) ? named : [named];
}

/** The answer repeats a user's key wherever it is selected, so a long one counts as more fields there. */
function extraFieldsFor(user: unknown, keyField: string): number {
  const key = isRecord(user) ? user[keyField] : user;
  if (typeof key !== 'string' || /^[\w@.-]{0,60}$/.test(key)) return 0;
  return Math.floor(Buffer.byteLength(JSON.stringify(key)) / BYTES_PER_FIELD);
}

/**
 * The limit that a request is past, if any. Fields count whether or not a directive skips them. Each step adds to a
 * count in proportion to its own cost, so a variable that is used many times cannot multiply the work.
 */
function findExcess(
  { schema, document, operationName, variableValues }: ExecutionArgs,
  maxLookups: number,
): string | undefined {
  const operation = getOperationAST(document, operationName);
  if (!operation) return undefined;
  const variables = withDefaults(operation, variableValues ?? {});
  const { roots, repeats } = shapeOf(document);
  let lookups = 0;
  let fields = 0;

  for (const root of roots.get(operation) ?? []) {
    const { key, ...cost } = costOf(root, schema, maxLookups);
    const users = cost.users === undefined ? usersNamedBy(root, variables) : Array(cost.users).fill(null);

    lookups += users.length * cost.lookups;
    if (lookups > maxLookups) {
      return `The request is over the limit of ${maxLookups} lookups. Each user counts as ${cost.lookups}, for ${cost.causes.join(', ')}.`;
    }
    const each = Math.max(cost.fields, 1, repeats / REPEATS_PER_FIELD);
    for (const user of users) {
      fields += each + (key ? key.selections * extraFieldsFor(user, key.name) : 0);
      if (fields > MAX_FIELDS) return 'The request is over the limit of 100,000 for users × selected fields.';
    }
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
