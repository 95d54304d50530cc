import type { CodegenConfig } from '@graphql-codegen/cli';
import { printSchema } from 'graphql';
// Pothos makes the schema at run time, so `npm run codegen` builds first.
import { createSchema, printSdl } from './dist/schema/index.js';

const schema = createSchema();

const TYPES = { scalars: { DateTime: 'string' }, useTypeImports: true, enumsAsTypes: true };

const config: CodegenConfig = {
  schema: printSchema(schema),
  generates: {
    // Codegen's own printers drop or reword the federation directives. This is what gateways get from `_service`.
    'schema.graphql': { plugins: [{ add: { content: `${printSdl(schema)}\n` } }] },
    'browser/desk/generated/': {
      preset: 'client',
      documents: 'browser/desk/**/queries.ts',
      presetConfig: { fragmentMasking: false },
      config: TYPES,
    },
    'src/report/generated/query.ts': {
      documents: 'src/report/query.graphql',
      plugins: ['typescript', 'typescript-operations', 'typed-document-node'],
      config: { ...TYPES, onlyOperationTypes: true, avoidOptionals: { field: true }, skipTypename: true },
    },
  },
};

export default config;
