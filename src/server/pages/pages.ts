export interface Page {
  /** Also the name of its folder in browser/, and of its files in dist/browser/. */
  name: 'graphiql' | 'desk';
  path: string;
  title: string;
  /** Whether it has a second script, which it starts as a worker. */
  hasWorker: boolean;
  /** Those of its content security policy, besides the ones for its script and its requests. */
  directives: string[];
}

export const GRAPHIQL: Page = {
  name: 'graphiql',
  path: '/graphql',
  title: 'securid-graphql',
  hasWorker: false,
  // The editor writes its styles as it runs.
  directives: ['worker-src blob:', "style-src 'self' 'unsafe-inline'", 'font-src data:'],
};

export const DESK: Page = {
  name: 'desk',
  path: '/desk',
  title: 'SecurID help desk',
  hasWorker: true,
  directives: ["worker-src 'self'", "style-src 'self'"],
};
