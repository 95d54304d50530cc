import { readFileSync } from 'node:fs';
import { arch, availableParallelism, cpus, loadavg, totalmem, type } from 'node:os';

/** The report goes to standard output and progress to standard error, so the first can be saved alone. */
export const print = (text) => console.log(`${text}\n`);
export const progress = (text) => console.error(`… ${text}`);

export function printTable(heads, rows) {
  if (rows.length === 0) return;
  const lines = [heads, heads.map(() => '---'), ...rows];
  print(lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n'));
}

function versionOf(name) {
  const file = new URL(`../../node_modules/${name}/package.json`, import.meta.url);
  return JSON.parse(readFileSync(file, 'utf8')).version;
}

export function printMachine() {
  const processor = `${availableParallelism()} cores of ${cpus()[0]?.model.trim() ?? 'an unknown processor'}`;
  print(
    `${processor}, ${Math.round(totalmem() / 2 ** 30)} GiB, ${type()} ${arch()}, ` +
      `load average ${loadavg()[0].toFixed(2)} at the start. Node ${process.versions.node}, ` +
      `the service with ${process.execArgv.join(' ') || 'no flags'}, ` +
      `Mercurius ${versionOf('mercurius')}, Apollo Server ${versionOf('@apollo/server')}, RESTDataSource ${versionOf('@apollo/datasource-rest')}.`,
  );
}
