import EditorWorker from 'monaco-editor/esm/vs/editor/editor.worker.js?worker&inline';
import JsonWorker from 'monaco-editor/esm/vs/language/json/json.worker.js?worker&inline';
import GraphqlWorker from 'monaco-graphql/esm/graphql.worker.js?worker&inline';

const WORKERS: Record<string, new () => Worker> = { json: JsonWorker, graphql: GraphqlWorker };

// GraphiQL's own set-up loads each from a path of its own, which a proxy may not expose.
Object.assign(globalThis, {
  MonacoEnvironment: { getWorker: (_id: string, label: string) => new (WORKERS[label] ?? EditorWorker)() },
});
