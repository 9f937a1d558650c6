import { join } from 'node:path';
import { Converter } from '../../app/convert/converter';
import { OUT } from '../../build/paths.js';
import { loadKernels } from '../../main/convert/load-kernels';

export const builtKernels = () => loadKernels(join(OUT, 'kernels.wasm'));
export const newConverter = () => new Converter(builtKernels());
