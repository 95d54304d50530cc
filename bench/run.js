import { existsSync } from 'node:fs';
import { readOptions, USAGE } from './options.js';
import { print, printMachine } from './report/print.js';

async function choose({ parts, only = '', chart }) {
  const plan = [];
  for (const name of parts) {
    const part = await import(`./parts/${name}.js`);
    const chosen = part.cases.filter((one) => one.name.toLowerCase().includes(only.toLowerCase()));
    part.checkTools?.(chosen);
    if (chosen.length > 0) plan.push({ name, part, chosen });
  }
  if (plan.length === 0) throw new Error(`No case of ${parts.join(', ')} has "${only}" in its name.`);
  if (chart && !plan.some(({ name }) => name === 'speed')) throw new Error('--chart needs a speed case.');
  return plan;
}

async function main(options) {
  if (options.help) return console.log(USAGE);
  if (!existsSync(new URL('../dist/cli/main.js', import.meta.url))) {
    throw new Error('The service is not built. Run: npm run build');
  }
  const plan = await choose(options);
  printMachine();
  if (options.profile) print('The service ran under the profiler, which slows it and adds to its memory.');
  for (const { part, chosen } of plan) await part.run(chosen, options);
}

try {
  await main(readOptions(process.argv.slice(2)));
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
