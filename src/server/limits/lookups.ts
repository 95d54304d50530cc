import {
  type ExecutionArgs,
  getOperationAST,
  type OperationDefinitionNode,
  valueFromASTUntyped,
} from 'graphql';
import { isRecord } from '../../http/json.js';
import { SEARCH_SIZE } from '../../rsa/read-search.js';
import { limitExceeded } from '../errors/request-errors.js';
import type { ServerPlugin } from '../exchange.js';
import { shapeOf } from './documents.js';
import { type Branch, BYTES_PER_FIELD } from './shape.js';

const MAX_FIELDS = 100_000;
/** Any representation may be malformed, and its error is about as large as this many fields. */
const MIN_FIELDS_PER_REPRESENTATION = 10;
/** An error lists every place where its field is written, so repeats cost a little for each user. */
const REPEATS_PER_FIELD = 10;
/** A list of events may have 100 items, so it counts as this many lists, and its fields this many times. */
const LISTS_PER_EVENTS = 10;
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
  { document, operationName, variableValues }: ExecutionArgs,
  maxLookups: number,
  keyField: string,
): string | undefined {
  const operation = getOperationAST(document, operationName);
  if (!operation) return undefined;
  const variables = withDefaults(operation, variableValues ?? {});
  const { roots, repeats } = shapeOf(document);
  let lookups = 0;
  let fields = 0;

  for (const root of roots.get(operation) ?? []) {
    const name = root.node.name.value;
    const isSearch = name === 'searchRsaUsers';
    const isLookup = isSearch || LOOKUP_FIELDS.has(name);
    const users = isSearch ? Array(SEARCH_SIZE).fill(null) : usersNamedBy(root, variables);
    const ofUser = isSearch ? root.below.flatMap(({ below }) => below) : root.below;
    const selected = (field: string): number => ofUser.filter(({ node }) => node.name.value === field).length;
    const accounts = isSearch || keyField === 'rsaAccount' ? 0 : selected('rsaAccount');
    const events =
      keyField === 'rsaEvents' ? [] : ofUser.filter(({ node }) => node.name.value === 'rsaEvents');
    const lists =
      selected('authenticators') + selected('hardwareTokens') + accounts + LISTS_PER_EVENTS * events.length;

    lookups += users.length * Math.max(lists, isLookup ? 1 : 0);
    if (lookups > maxLookups) {
      return `The request is over the limit of ${maxLookups} lookups (users × selections of authenticators, hardwareTokens or rsaAccount, and 10 for each of rsaEvents).`;
    }
    const each = Math.max(
      events.reduce((sum, { fields }) => sum + (LISTS_PER_EVENTS - 1) * fields, root.fields),
      name === '_entities' ? MIN_FIELDS_PER_REPRESENTATION : 1,
      repeats / REPEATS_PER_FIELD,
    );
    const keys = isLookup ? 0 : selected(keyField);
    for (const user of users) {
      fields += each + (keys && keys * extraFieldsFor(user, keyField));
      if (fields > MAX_FIELDS) return 'The request is over the limit of 100,000 for users × selected fields.';
    }
  }
  return undefined;
}

/** Refuses a request that is past a limit, with one error and before any resolver runs. */
export function useLimits(maxLookups: number, keyField: string): ServerPlugin {
  return {
    onExecute({ args, setResultAndStopExecution }) {
      const excess = findExcess(args, maxLookups, keyField);
      if (excess) setResultAndStopExecution({ errors: [limitExceeded(`${excess} Ask for less at a time.`)] });
    },
  };
}
