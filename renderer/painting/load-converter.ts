import kernelsUrl from 'kernels.wasm';
import { Converter } from '../../app/convert/converter';
import type { Kernels } from '../../app/convert/kernels';

export async function loadConverter(): Promise<Converter> {
  const { instance } = await WebAssembly.instantiateStreaming(fetch(kernelsUrl));
  return new Converter(instance.exports as unknown as Kernels);
}
