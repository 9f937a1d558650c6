/** npm's `prepare`: builds before `npm pack`, and when installed from a git URL. */
import { lstatSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './paths.js';
import { buildIfStale, install } from './prepare.js';
import { npm, stop } from './run.js';

/**
 * `npm install --global GIT-URL` prepares a temporary clone with a second `npm install`, which inherits --global.
 * That puts a link to the clone where the package should go, and the link dangles once the clone is deleted.
 */
function replaceLinkToClone() {
  const isTemporaryClone = '_PACOTE_NO_PREPARE_' in process.env;
  if (!isTemporaryClone || process.env.npm_config_global !== 'true') return;
  const link = join(String(npm(['root'], { stdio: 'pipe' }).stdout).trim(), 'stridescope');
  if (!lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink()) return;
  unlinkSync(link);
  if (npm(['install', '--install-links', '--ignore-scripts', ROOT]).status !== 0)
    stop('it could not be installed from its clone; try again with --install-links');
}

install();
buildIfStale();
replaceLinkToClone();
