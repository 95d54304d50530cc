import { Trace } from '@apollo/usage-reporting-protobuf';
import { useApolloInstrumentation } from '@graphql-yoga/plugin-apollo-inline-trace';
import type { ExecutionResult } from 'graphql';
import type { ServerPlugin } from './exchange.js';

/**
 * Federated tracing (ftv1). The library's own plugin passes each byte of the trace as an argument to one function
 * call, which overflows the stack at some hundreds of entities, so the encoding is done here.
 */
export function useInlineTrace(): ServerPlugin[] {
  const [instrumentation, tracesByRequest] = useApolloInstrumentation({});
  const attach: ServerPlugin = {
    onExecutionResult({ request, context, result, setResult }) {
      const trace = tracesByRequest.get(request)?.traces.get(context)?.trace;
      if (!trace) return;
      const ftv1 = Buffer.from(Trace.encode(trace).finish()).toString('base64');
      setResult({ ...(result as ExecutionResult), extensions: { ftv1 } });
    },
  };
  return [instrumentation as ServerPlugin, attach];
}
