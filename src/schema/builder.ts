import SchemaBuilder from '@pothos/core';
import type { Reader } from './reader.js';

export interface Context {
  reader: Reader;
}

interface Types {
  Context: Context;
  Scalars: { DateTime: { Input: string; Output: string } };
}

export type Builder = PothosSchemaTypes.SchemaBuilder<PothosSchemaTypes.ExtendDefaultTypes<Types>>;

export function createBuilder(): Builder {
  return new SchemaBuilder<Types>({});
}
