import {
  type DocumentNode,
  type GraphQLSchema,
  OverlappingFieldsCanBeMergedRule,
  specifiedRules,
  type ValidationRule,
  validate,
} from 'graphql';
import { LRUCache } from 'lru-cache';
import type { ServerPlugin } from '../exchange.js';
import { conflictError } from './conflicts.js';
import { isSmall, parseWithinLimits, shapeOf } from './parse.js';

const MAX_CACHED_BYTES = 16_000_000;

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
  const validBySchema = new WeakMap<GraphQLSchema, WeakSet<DocumentNode>>();

  return {
    onParse({ setParseFn }) {
      // A copy is kept, since a query that was cut from a URL keeps all of that URL in memory.
      setParseFn((query) => documents.get(String(query)) ?? documents.memo(structuredClone(String(query))));
    },
    onValidate({ params: { schema, documentAST }, setResult, setValidationFn }) {
      const valid = validBySchema.get(schema) ?? new WeakSet();
      if (valid.has(documentAST)) return setResult([]);
      setValidationFn(() => validate(schema, documentAST, RULES));
      return (outcome) => {
        if (outcome.valid) validBySchema.set(schema, valid.add(documentAST));
      };
    },
  };
}
