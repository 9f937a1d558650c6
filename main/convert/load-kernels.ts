import { readFileSync } from 'node:fs';
import type { Kernels } from '../../app/convert/kernels';
import { builtFile } from '../installation';

/** TypeScript keeps these types with the DOM's, which this layer may not see. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Kernels };
};

/** A new instance, with a memory of its own. */
export function loadKernels(path = builtFile('kernels.wasm')): Kernels {
  return new WebAssembly.Instance(new WebAssembly.Module(readFileSync(path))).exports;
}
