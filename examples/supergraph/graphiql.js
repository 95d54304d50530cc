import { gunzipSync } from 'node:zlib';
import { loadAssets } from '../../dist/server/pages/assets.js';
import { renderHtml } from '../../dist/server/pages/html.js';
import { GRAPHIQL } from '../../dist/server/pages/pages.js';

const EXAMPLES = [
  `# All data here is invented.
# The name comes from "people",
# the authenticators from "securid".
query OnePerson {
  employee(id: "1") {
    name
    email
    mfaAuthenticators {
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
  employees {
    name
    mfaAuthenticators(includeBrowsers: false) {
      name
    }
  }
}
`,
  `# RSA's account, joined on the address.
# Lou has a locked method.
query Accounts {
  employees {
    name
    mfaAccount {
      status
      lockedMethods
    }
  }
}
`,
];

const toDataUrl = (type, content) => `data:${type};base64,${Buffer.from(content).toString('base64')}`;

/** Browsers are slow to run a script whose URL is megabytes long, so this one unpacks it to a short URL. */
const unpackAndRun = ({ type, gzipped }) => `
  const { body } = await fetch('${toDataUrl('application/gzip', gzipped)}');
  const code = await new Response(body.pipeThrough(new DecompressionStream('gzip'))).arrayBuffer();
  await import(URL.createObjectURL(new Blob([code], { type: '${type}' })));`;

/** The service's GraphiQL as one page. Both gateways' own pages load their scripts from a CDN. */
export async function renderGraphiql() {
  const { script, style } = await loadAssets(GRAPHIQL);
  return renderHtml({
    title: 'Example supergraph',
    script: toDataUrl(script.type, unpackAndRun(script)),
    style: toDataUrl(style.type, gunzipSync(style.gzipped)),
    config: { examples: EXAMPLES },
  });
}
