// npm runs this for `npm ci`, `npm pack` and an install from a git URL. It may import only Node's own modules.
import { execSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, realpathSync, renameSync, rmSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

const { npm_package_name: name, npm_config_global_prefix: prefix = '' } = process.env;
const globalModules = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules');
const installed = join(globalModules, name ?? '');

/** npm hands its options down in the environment, and these would make our own runs global too. */
const INHERITED = /^npm_config_(global|location|include|omit|force)$/i;
const env = Object.fromEntries(Object.entries(process.env).filter(([key]) => !INHERITED.test(key)));
const npm = (args) => execSync(`npm ${args}`, { stdio: 'inherit', env });

/**
 * For a git URL, npm runs `npm install` in a temporary clone to get the development packages. That run inherits
 * `--global`, so it installs none. It moves the folder that is being installed aside, and links the clone in its place.
 */
const isLinkedClone = () =>
  '_PACOTE_NO_PREPARE_' in env && existsSync(installed) && realpathSync(installed) === realpathSync('.');

function repairGlobalInstall() {
  const movedAside = readdirSync(globalModules).find((entry) => entry.startsWith(`.${name}-`));
  unlinkSync(installed);
  if (movedAside) renameSync(join(globalModules, movedAside), installed);

  npm('ci --include=dev --ignore-scripts --no-audit');
  npm('run build');

  // npm was unpacking the dependencies when their folder moved, and files were lost. They are replaced with whole ones.
  npm('prune --omit=dev --ignore-scripts --no-audit');
  rmSync(join(installed, 'node_modules'), { recursive: true, force: true });
  cpSync('node_modules', join(installed, 'node_modules'), { recursive: true, verbatimSymlinks: true });
}

if (isLinkedClone()) repairGlobalInstall();
else if (existsSync('node_modules/typescript')) npm('run build');
else if (!existsSync('dist/cli/main.js')) {
  console.error(`There is no built dist/ here, and the development packages that build it are not installed.
Run "npm ci --include=dev" first, or copy dist/ from a build.`);
  process.exitCode = 1;
}
