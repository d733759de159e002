import type { Command } from 'commander';
import { InputError } from '../../model/input-error.ts';
import { addDesignFlags } from '../flags.ts';
import { addInputFlags } from '../input.ts';
import { loadDesign, type LoadFlags } from '../load-design.ts';
import { addOutputFlags, prepareOutput, type OutputFlags } from '../output.ts';
import { print } from '../terminal.ts';

export default function addConvert(program: Command): void {
  const command = program
    .command('convert')
    .description('import and export without solving')
    .argument('<file...>', 'a design, or a topology and its traffic')
    .action(convert);
  for (const addFlags of [addOutputFlags, addDesignFlags, addInputFlags]) addFlags(command);
}

async function convert(paths: string[], flags: LoadFlags & OutputFlags): Promise<void> {
  const output = prepareOutput(flags);
  if (!output) throw new InputError('Name the file to write with -o, or a format for standard output with --to.');
  for (const path of await output.write(await loadDesign(paths, flags))) print(`Wrote ${path}`);
}
