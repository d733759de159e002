import { openDB, type IDBPDatabase } from 'idb';
import { decide, type DesignRecord, type Save } from './record.ts';

const STORE = 'designs';
/** Some browsers neither open the database nor refuse to. */
const OPEN_MILLISECONDS = 10_000;

let connection: Promise<IDBPDatabase> | undefined;

function connect(): Promise<IDBPDatabase> {
  return new Promise((resolve, reject) => {
    const opening = openDB('lightloom', 1, {
      upgrade: (database) => void database.createObjectStore(STORE),
      // A later version in another tab is waiting to upgrade the database.
      blocking: (_ours, _theirs, event) => (event.target as IDBDatabase).close(),
    });
    const timer = setTimeout(() => reject(new Error('The browser did not answer.')), OPEN_MILLISECONDS);
    opening.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Browsers drop connections, as when the site's data is cleared, so a failure gets one more try on a new one. */
async function withDatabase<Result>(job: (database: IDBPDatabase) => Promise<Result>): Promise<Result> {
  const reused = connection !== undefined;
  const current = (connection ??= connect());
  try {
    return await job(await current);
  } catch (error) {
    if (connection === current) connection = undefined;
    current.then((database) => database.close()).catch(() => undefined);
    if (reused && error instanceof DOMException && error.name === 'InvalidStateError') return withDatabase(job);
    throw error;
  }
}

/** Whatever is stored under the id, which may be damaged. */
export function readStored(id: string): Promise<unknown> {
  return withDatabase((database) => database.get(STORE, id));
}

export function readAllStored(): Promise<Map<string, unknown>> {
  return withDatabase(async (database) => {
    const { store, done } = database.transaction(STORE);
    const [ids, values] = await Promise.all([store.getAllKeys(), store.getAll(), done]);
    return new Map(ids.map((id, index) => [String(id), values[index]]));
  });
}

export function deleteStored(id: string): Promise<void> {
  return withDatabase((database) => database.delete(STORE, id));
}

/** Puts back what was deleted, unless another tab has since saved under its id. */
export function undeleteStored(id: string, value: unknown): Promise<void> {
  return withDatabase(async (database) => {
    if ((await database.count(STORE, id)) === 0) await database.add(STORE, value, id);
  });
}

/**
 * Reads, decides and writes in one transaction, which no other tab can come between. Returns the id of the fork, if
 * the save needed one. That is the writer's id, so a save made twice still makes only one.
 */
export function writeSave(save: Save): Promise<string | undefined> {
  return withDatabase(async (database) => {
    const { store, done } = database.transaction(STORE, 'readwrite');
    async function write(record: DesignRecord): Promise<string | undefined> {
      const decision = decide({ ...save, record }, await store.get(record.id));
      if (decision === 'write') await store.put(record, record.id);
      if (decision !== 'fork') return undefined;
      const id = `${record.id === save.record.id ? '' : record.id}${record.stamp.writer}`;
      return (await write({ ...record, id, forked: true })) ?? id;
    }
    const [forkId] = await Promise.all([write(save.record), done]);
    return forkId;
  });
}
