/** `npm run build`: everything that runs ends up in out/. */
import { mkdirSync } from 'node:fs';
import { bundleNode } from './bundle-node.js';
import { buildKernels } from './kernels.js';
import { OUT } from './paths.js';

mkdirSync(OUT, { recursive: true });
await Promise.all([
  buildKernels(),
  bundleNode(), //
]);
