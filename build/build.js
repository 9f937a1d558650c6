/** `npm run build`: everything that runs ends up in out/. */
import { mkdirSync } from 'node:fs';
import { bundleNode } from './bundle-node.js';
import { buildHelper } from './helper.js';
import { buildKernels } from './kernels.js';
import { OUT } from './paths.js';

mkdirSync(OUT, { recursive: true });
await Promise.all([
  buildHelper(),
  buildKernels(),
  bundleNode(), //
]);
