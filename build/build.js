/** `npm run build`: everything that runs ends up in out/. */
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { bundleCommandLine } from './bundle-cli.js';
import { bundleNode } from './bundle-node.js';
import { bundlePage } from './bundle-page.js';
import { buildHelper } from './helper.js';
import { buildKernels } from './kernels.js';
import { writeLicences } from './licences.js';
import { BUILD_STAMP, OUT } from './paths.js';

mkdirSync(OUT, { recursive: true });
rmSync(BUILD_STAMP, { force: true });
await Promise.all([buildHelper(), buildKernels().then(bundlePage), bundleNode(), bundleCommandLine()]);
writeLicences();
writeFileSync(BUILD_STAMP, '');
