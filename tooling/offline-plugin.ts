import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const SOURCE = 'src/ui/offline/service-worker.ts';
const OUTPUT = 'service-worker.js';

/** Builds the service worker, and tells it every file of the site: lazy chunks, workers and WebAssembly too. */
export function offlinePlugin(): Plugin {
  let folders = { root: '', publicDir: '' };
  return {
    name: 'lightloom:offline',
    apply: 'build',
    configResolved: (config) => void (folders = config),
    buildStart() {
      this.emitFile({ type: 'chunk', id: join(folders.root, SOURCE), fileName: OUTPUT });
    },
    generateBundle: {
      // By then the page and its style sheets are in the bundle, and emptied chunks have left it.
      order: 'post',
      handler(_options, bundle) {
        const { [OUTPUT]: worker, 'index.html': page, ...assets } = bundle;
        const entry = Object.values(assets).find((file) => file.type === 'chunk' && file.isEntry);
        if (worker.type !== 'chunk' || page.type !== 'asset' || !entry) return this.error('The site is incomplete.');
        const publicFiles = readdirSync(folders.publicDir);
        const files = [...Object.keys(assets), ...publicFiles].sort();
        // An asset's name holds a hash of its contents. The other files keep their names, so their contents count.
        const hash = createHash('sha256').update(files.join()).update(page.source).update(worker.code);
        for (const file of publicFiles) hash.update(readFileSync(join(folders.publicDir, file)));
        const build = { version: hash.digest('hex').slice(0, 12), entry: entry.fileName, files };
        worker.code = `const BUILD = ${JSON.stringify(build)};\n${worker.code}`;
      },
    },
  };
}
