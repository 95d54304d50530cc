import { type DocumentNode, Lexer, parse, Source, TokenKind } from 'graphql';
import { limitExceeded } from '../errors/request-errors.js';
import { measure, type Shape } from './shape.js';

const MAX_TOKENS = 10_000;
/** The parser recurses on every bracket. */
const MAX_BRACKETS = 64;
const MAX_NAME_LENGTH = 256;
/** graphql rescans the text, line by line, for each node of each error. Past this, errors get no `locations`. */
const MAX_LOCATION_WORK = 1000;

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
export function parseWithinLimits(query: string): DocumentNode {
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
