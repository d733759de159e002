/** A kernel, compiled by tooling/assembly-plugin.ts. */
declare module '*.assembly.ts?wasm' {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}
