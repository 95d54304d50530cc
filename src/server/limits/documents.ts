import {
  type DocumentNode,
  Lexer,
  OverlappingFieldsCanBeMergedRule,
  parse,
  Source,
  specifiedRules,
  TokenKind,
  type ValidationRule,
  validate,
} from 'graphql';
import { LRUCache } from 'lru-cache';
import { limitExceeded } from '../errors/request-errors.js';
import type { ServerPlugin } from '../exchange.js';
import { conflictError } from './conflicts.js';
import { measure, type Shape } from './shape.js';

const MAX_TOKENS = 10_000;
/** The parser recurses on every bracket. */
const MAX_BRACKETS = 64;
const MAX_NAME_LENGTH = 256;
/** graphql rescans the text, line by line, for each node of each error. Past this, errors get no `locations`. */
const MAX_LOCATION_WORK = 1000;
const MAX_CACHED_BYTES = 16_000_000;

const shapes = new WeakMap<DocumentNode, Shape & { tokens: number }>();

/** Checks the limits that protect the parser, in one pass without recursion. Comments count, as the parser keeps them. */
function scan(source: Source): { tokens: number; lines: number } {
  const lexer = new Lexer(source);
  let tokens = 0;
  let brackets = 0;
  for (let token = lexer.advance(); ; token = lexer.advance()) {
    for (let comment = token.prev; comment?.kind === TokenKind.COMMENT; comment = comment.prev) tokens += 1;
    if (token.kind !== TokenKind.EOF) tokens += 1;
    if (tokens > MAX_TOKENS) throw limitExceeded('The query is over the limit of 10,000 tokens.');
    if (token.kind === TokenKind.EOF) return { tokens, lines: token.line };

    if (token.kind === TokenKind.BRACE_R || token.kind === TokenKind.BRACKET_R) brackets -= 1;
    if (
      (token.kind === TokenKind.BRACE_L || token.kind === TokenKind.BRACKET_L) &&
      ++brackets > MAX_BRACKETS
    ) {
      throw limitExceeded(`The query is nested deeper than the limit of ${MAX_BRACKETS} brackets.`);
    }
    if (
      (token.kind === TokenKind.NAME || token.kind === TokenKind.INT) &&
      token.value.length > MAX_NAME_LENGTH
    ) {
      throw limitExceeded(
        `A name or a number in the query is over the limit of ${MAX_NAME_LENGTH} characters.`,
      );
    }
  }
}

/** Parses a query, after checking the limits that do not depend on its variables. */
function parseWithinLimits(query: string): DocumentNode {
  const source = new Source(query);
  const { tokens, lines } = scan(source);
  const work = lines + query.length / 40;
  let document = parse(source, { noLocation: work > MAX_LOCATION_WORK });
  let shape = measure(document);
  if (document.loc && shape.repeats * work > MAX_LOCATION_WORK) {
    document = parse(source, { noLocation: true });
    shape = measure(document);
  }
  shapes.set(document, { ...shape, tokens });
  return document;
}

export function shapeOf(document: DocumentNode): Shape & { tokens: number } {
  const shape = shapes.get(document);
  if (!shape) throw new Error('The document did not come from parseWithinLimits.');
  return shape;
}

/** Only such a document may be compiled. */
export function isSmall(document: DocumentNode): boolean {
  const { tokens, selections } = shapeOf(document);
  return tokens <= 300 && selections <= 100;
}

/** More than an entry has been measured to hold: its text and literals, its syntax tree, and any compiled code. */
function bytesOf(document: DocumentNode, query: string): number {
  const { tokens, selections } = shapeOf(document);
  const code = isSmall(document) ? 30_000 + 2000 * selections : 0;
  // A literal that is all escapes is a chain of tiny strings, which is far larger than its text.
  return 40 * query.length + 600 * tokens + 100 * selections + code;
}

const noConflicts: ValidationRule = (context) => ({
  Document(document) {
    const { conflict } = shapeOf(document);
    if (conflict) context.reportError(conflictError(conflict));
  },
});

const RULES = specifiedRules.map((rule) => (rule === OverlappingFieldsCanBeMergedRule ? noConflicts : rule));

/** Parses and validates a good query only once. Yoga's own cache counts documents and not bytes, and would fill the heap. */
export function useDocuments(): ServerPlugin {
  const documents = new LRUCache<string, DocumentNode>({
    maxSize: MAX_CACHED_BYTES,
    // So that one large query does not push out all the usual ones.
    maxEntrySize: MAX_CACHED_BYTES / 8,
    sizeCalculation: bytesOf,
    memoMethod: parseWithinLimits,
  });
  const valid = new WeakSet<DocumentNode>();

  return {
    onParse({ setParseFn }) {
      // A copy is kept, since a query that was cut from a URL keeps all of that URL in memory.
      setParseFn((query) => documents.get(String(query)) ?? documents.memo(structuredClone(String(query))));
    },
    onValidate({ params: { documentAST }, setResult, setValidationFn }) {
      if (valid.has(documentAST)) return setResult([]);
      setValidationFn((schema, document) => validate(schema, document, RULES));
      return (outcome) => {
        if (outcome.valid) valid.add(documentAST);
      };
    },
  };
}
