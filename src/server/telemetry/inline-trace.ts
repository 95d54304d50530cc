import { Trace } from '@apollo/usage-reporting-protobuf';
import { useApolloInstrumentation } from '@graphql-yoga/plugin-apollo-inline-trace';
import type { ExecutionResult } from 'graphql';
import type { ServerPlugin } from '../exchange.js';

/**
 * Federated tracing (ftv1). The library's own plugin passes each byte of the trace as an argument to one function
 * call, which overflows the stack at some hundreds of entities, so the encoding is done here.
 */
export function useInlineTrace(): ServerPlugin[] {
  const [instrumentation, tracesByRequest] = useApolloInstrumentation({});
  // The library throws on an error below a root field that it did not see resolved: one with a bad argument, or
  // introspection. Such errors go on the trace's root, with those that have no path.
  const placeErrors: ServerPlugin = {
    onExecutionResult({ request, context, result }) {
      const tree = tracesByRequest.get(request)?.traces.get(context);
      if (!tree) return;
      for (const { path } of (result as ExecutionResult).errors ?? []) {
        const field = path?.[0];
        if (typeof field === 'string' && !tree.nodes.has(field)) tree.nodes.set(field, tree.rootNode);
      }
    },
  };
  const attach: ServerPlugin = {
    onExecutionResult({ request, context, result, setResult }) {
      const trace = tracesByRequest.get(request)?.traces.get(context)?.trace;
      if (!trace) return;
      const ftv1 = Buffer.from(Trace.encode(trace).finish()).toString('base64');
      setResult({ ...(result as ExecutionResult), extensions: { ftv1 } });
    },
  };
  return [placeErrors, instrumentation as ServerPlugin, attach];
}
