import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError, messageOf } from '../model/input-error.ts';

const CAUSES = new Map([
  ['ENOENT', 'its folder does not exist. Make the folder, or choose another'],
  ['ENOTDIR', 'part of that path is a file, not a folder. Choose another path'],
  ['EISDIR', 'it is a folder. Choose a file name'],
  ['EACCES', 'permission is denied. Choose another path'],
  ['EROFS', 'the disk is read-only. Choose another path'],
  ['ENOSPC', 'the disk is full. Free some space, or choose another path'],
  ['ENAMETOOLONG', 'the name is too long. Choose a shorter one'],
]);

export function isFolder(path: string): boolean {
  return explained(path, () => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false);
}

/** Whether writing to the path makes a file, as it does not for a pipe or a device. */
export function isStoredFile(path: string): boolean {
  return explained(path, () => statSync(path, { throwIfNoEntry: false })?.isFile() ?? true);
}

/** Throws the InputError that writing to the path would. */
export function checkWritable(path: string): void {
  explained(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing) accessSync(path, constants.W_OK);
    if (existing && !existing.isFile()) return;
    accessSync(`${dirname(existing ? realpathSync(path) : path)}/.`, constants.W_OK);
  });
}

/** Writes beside the file and then renames, so that an interrupt or a full disk leaves an existing file whole. */
export function writeAtomically(path: string, bytes: Uint8Array): void {
  explained(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    // Renaming over a pipe or a device would replace it.
    if (existing && !existing.isFile()) return writeFileSync(path, bytes);
    const target = existing ? realpathSync(path) : path;
    const temporary = join(dirname(target), `.lightloom-${crypto.randomUUID()}.tmp`);
    try {
      writeNew(temporary, bytes, existing?.mode);
      renameSync(temporary, target);
    } finally {
      rmSync(temporary, { force: true });
    }
  });
}

function writeNew(path: string, bytes: Uint8Array, mode: number | undefined): void {
  const file = openSync(path, 'wx');
  try {
    if (mode !== undefined) fchmodSync(file, mode);
    writeFileSync(file, bytes);
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

function explained<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const cause = CAUSES.get((error as NodeJS.ErrnoException).code ?? '') ?? messageOf(error);
    throw new InputError(`Cannot write ${path}: ${cause}.`);
  }
}
