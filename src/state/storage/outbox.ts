import { create } from 'zustand';
import { notify } from '../notice-store.ts';
import { writeSave } from './database.ts';
import { isRecord, type Save } from './record.ts';
import { fieldsOf, keysStartingWith, readItem, removeItem, writeItem } from './web-storage.ts';

const JOURNAL = 'unsaved:';

interface StorageState {
  /** Why saving fails, for as long as it does. */
  problem: string | undefined;
  /** By writer, the record that its saves now go to, because another tab changed the one that it opened. */
  forks: ReadonlyMap<string, string>;
}

export const useStorageStore = create<StorageState>(() => ({ problem: undefined, forks: new Map() }));

/** Each writer's latest save, until the database has it. With storage refused, this is where designs live. */
const waiting = new Map<string, Save>();
let sending = Promise.resolve();

export function waitingSaves(): Save[] {
  return [...waiting.values()];
}

/** Settles when the save has been tried. It never rejects: a failure shows in the store. */
export function post(save: Save): Promise<void> {
  const { writer } = save.record.stamp;
  waiting.set(writer, { ...save, minor: save.minor && waiting.get(writer)?.minor !== false });
  return sendWaiting();
}

export function sendWaiting(): Promise<void> {
  return (sending = sending.then(sendAll));
}

export function withdraw({ record }: Save): void {
  waiting.delete(record.stamp.writer);
  removeItem('localStorage', JOURNAL + record.stamp.writer);
}

async function sendAll(): Promise<void> {
  if (waiting.size === 0) return;
  let problem: string | undefined;
  // One design too large for the space that is left must not hold up the others.
  for (const save of waitingSaves()) await send(save).catch((error: unknown) => (problem = describeFailure(error)));
  useStorageStore.setState({ problem });
}

async function send(save: Save): Promise<void> {
  const { writer } = save.record.stamp;
  const { forks } = useStorageStore.getState();
  const id = forks.get(writer);
  const forkId = await writeSave(id ? { ...save, record: { ...save.record, id, forked: true } } : save);
  if (waiting.get(writer) === save) withdraw(save);
  if (forkId === undefined) return;
  useStorageStore.setState({ forks: new Map(forks).set(writer, forkId) });
  notify({
    tone: 'warning',
    text: `"${save.record.name}" was also changed in another tab. Both versions are kept, under File ▸ Your designs.`,
  });
}

export function describeFailure(error: unknown): string {
  const { name } = fieldsOf(error);
  if (name === 'VersionError') return "A newer Lightloom has taken over the browser's storage: reload the page.";
  return name === 'QuotaExceededError' ? "The browser's storage is full." : "The browser's storage is blocked.";
}

/**
 * A closing page cannot wait for the database, but it can write to localStorage, where the next visit looks first.
 * Returns whether everything is safe.
 */
export function writeJournal(): boolean {
  const written = waitingSaves().map(
    (save) => save.minor || writeItem('localStorage', JOURNAL + save.record.stamp.writer, save),
  );
  return written.every(Boolean);
}

export function replayJournal(): Promise<void> {
  for (const key of keysStartingWith('localStorage', JOURNAL)) {
    const save = readItem('localStorage', key);
    if (isSave(save)) waiting.set(save.record.stamp.writer, save);
    else removeItem('localStorage', key);
  }
  return sendWaiting();
}

function isSave(value: unknown): value is Save {
  return isRecord(fieldsOf(value).record);
}
