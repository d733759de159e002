import { existsSync } from 'node:fs';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { InputError, messageOf } from '../../model/input-error.ts';
import { listed } from '../../model/presentation/wording.ts';
import { wholeNumber } from '../flags.ts';
import { LOOPBACK, serveFolder } from '../site.ts';
import { print, warn } from '../terminal.ts';

const DEFAULT_PORT = 4310;
const PORTS_TRIED = 20;
/** Built, this code is in dist/node. */
const SITE = join(dirname(fileURLToPath(import.meta.url)), '..', 'web');

/** What the program does when it is given no command. */
export default function addServe(program: Command): void {
  program
    .option('--port <n>', `serve on this port; 0 picks a free one (default: ${DEFAULT_PORT})`, wholeNumber(0, 65_535))
    .argument('[command...]')
    .usage('[--port <n>] | <command> [options]')
    .action(async ([word]: string[], { port }: { port?: number }) => {
      if (word !== undefined) {
        const names = program.commands.map((command) => command.name());
        throw new InputError(`There is no command "${word}". The commands are ${listed(names, Infinity)}.`);
      }
      await serve(port);
    });
}

async function serve(wanted: number | undefined): Promise<void> {
  if (!existsSync(join(SITE, 'index.html'))) throw new InputError('The designer is not built. Run "npm run build".');
  const server = await listen(wanted ?? DEFAULT_PORT, wanted === undefined ? PORTS_TRIED : 1);
  const { port } = server.address() as AddressInfo;
  if (wanted === undefined && port !== DEFAULT_PORT) {
    warn(`Port ${DEFAULT_PORT} is taken. The browser keeps saved designs by address, so those saved there stay there.`);
  }
  print(`Lightloom is at http://${LOOPBACK}:${port}/ (Ctrl-C stops it)`);
}

async function listen(port: number, tries: number): Promise<Server> {
  try {
    return await serveFolder(SITE, port);
  } catch (error) {
    const taken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    if (taken && tries > 1) return listen(port + 1, tries - 1);
    const cause = taken ? 'is taken by another program' : `cannot be used (${messageOf(error)})`;
    throw new InputError(`Port ${port} ${cause}. Choose another with --port, or --port 0 for any free one.`);
  }
}
