/** The bundler gives the address of the built file. */
declare module 'kernels.wasm' {
  const url: string;
  export default url;
}
