import { createHash } from 'node:crypto';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const QUERY = '?wasm';
const CACHE = '.cache/assembly';
const COMPILER_OPTIONS = { optimizeLevel: 3, runtime: 'stub', enable: ['simd'], importMemory: true, noAssert: true };

/**
 * Compiles `import bytes from './name.assembly.ts?wasm'` with AssemblyScript. The bytes are inlined, so the page,
 * Node and the tests all load a kernel the same way, and synchronously. A kernel is one file that imports `env.memory`.
 */
export function assemblyPlugin(): Plugin {
  return {
    name: 'lightloom-assembly',
    enforce: 'pre',
    async load(id) {
      if (!id.endsWith(`.assembly.ts${QUERY}`)) return undefined;
      const path = id.slice(0, -QUERY.length);
      this.addWatchFile(path);
      const bytes = await compileOnce(await readFile(path, 'utf8'));
      return `export default new Uint8Array([${bytes.join(',')}]);`;
    },
  };
}

async function compileOnce(source: string): Promise<Uint8Array> {
  const digest = createHash('sha256').update(JSON.stringify([source, COMPILER_OPTIONS]));
  const cached = join(CACHE, `${digest.digest('hex')}.wasm`);
  const known = await readFile(cached).catch(() => undefined);
  if (known) return known;

  const { compileString } = await import('assemblyscript/asc');
  const { binary, stderr } = await compileString(source, COMPILER_OPTIONS);
  if (!binary) throw new Error(`The kernel does not compile:\n${stderr.toString()}`);
  await mkdir(CACHE, { recursive: true });
  // Another build may be reading the cache, so the file appears whole or not at all.
  const partial = `${cached}.${crypto.randomUUID()}`;
  await writeFile(partial, binary);
  await rename(partial, cached);
  return binary;
}
