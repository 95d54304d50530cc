const EXAMPLES = [
  `# All data here is invented.
# The name comes from "people",
# the authenticators from "securid".
query OnePerson {
  user(id: "1") {
    name
    email
    authenticators {
      name
      osType
      registeredDate
    }
  }
}
`,
  `# Noor has none, which is [].
# RSA fails for Erin, which is null and an
# error. Her name survives.
query Everyone {
  users {
    name
    authenticators(includeBrowsers: false) {
      name
    }
  }
}
`,
];

/** GraphiQL as one page. Both gateways' own pages load their scripts from a CDN. */
export async function renderGraphiql() {
  const { renderGraphiQL } = await import('@graphql-yoga/render-graphiql');
  return renderGraphiQL({
    title: 'Example supergraph',
    defaultTabs: EXAMPLES.map((query) => ({ query })),
    shouldPersistHeaders: false,
  });
}
