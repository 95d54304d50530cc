import type { CodegenConfig } from '@graphql-codegen/cli';
import { printSchema } from 'graphql';
// Pothos makes the schema at run time, so `npm run codegen` builds first.
import { createSchema, printSdl } from './dist/schema/index.js';

const schema = createSchema();

const config: CodegenConfig = {
  schema: printSchema(schema),
  generates: {
    // Codegen's own printers drop or reword the federation directives. This is what gateways get from `_service`.
    'schema.graphql': { plugins: [{ add: { content: `${printSdl(schema)}\n` } }] },
    'examples/help-desk/src/generated/': {
      preset: 'client',
      documents: 'examples/help-desk/src/*.{ts,tsx}',
      presetConfig: { fragmentMasking: false },
      config: { scalars: { DateTime: 'string' }, useTypeImports: true },
    },
  },
};

export default config;
