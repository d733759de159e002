export const PAGE_BYTES = 65_536;

const modules = new Map<BufferSource, WebAssembly.Module>();

/** Whether the engine has WebAssembly with SIMD. Where it has not, a kernel's TypeScript twin stands in. */
export function canRun(kernel: BufferSource): boolean {
  return typeof WebAssembly !== 'undefined' && WebAssembly.validate(kernel);
}

export function instantiate<Exports>(kernel: BufferSource, imports: WebAssembly.Imports): Exports {
  if (!modules.has(kernel)) modules.set(kernel, new WebAssembly.Module(kernel));
  return new WebAssembly.Instance(modules.get(kernel)!, imports).exports as Exports;
}
