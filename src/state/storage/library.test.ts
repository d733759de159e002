import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { openDB } from 'idb';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { designOf } from '../../testing/designs.ts';
import fixture from './fixtures/record-1.json';

function webStorage() {
  const items = {};
  return Object.setPrototypeOf(items, {
    getItem: (key) => items[key] ?? null,
    setItem: (key, value) => void (items[key] = value),
    removeItem: (key) => delete items[key],
  });
}

/** A fresh copy of every store, on the same database. */
async function newTab() {
  vi.resetModules();
  const tab = {
    ...(await import('../design-store.ts')),
    ...(await import('../notice-store.ts')),
    ...(await import('./autosave.ts')),
    ...(await import('./outbox.ts')),
    ...(await import('./library.ts')),
  };
  tab.startAutosave();
  return {
    ...tab,
    rename: (name) => tab.editDesign((draft) => void (draft.name = name)),
    names: async () => (await tab.listDesigns()).map(({ record }) => record?.name).sort(),
    notices: () => tab.useNoticeStore.getState().notices.map(({ text }) => text),
  };
}

async function store(value) {
  const database = await openDB('lightloom', 1, { upgrade: (fresh) => fresh.createObjectStore('designs') });
  await database.put('designs', value, fixture.id);
  database.close();
}

async function twoTabsOnOneDesign() {
  await store(fixture);
  const tabs = [await newTab(), await newTab()];
  for (const tab of tabs) await tab.openStoredDesign(fixture.id);
  return tabs;
}

const refuseWrites = () =>
  vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(() => {
    throw new DOMException('No room', 'QuotaExceededError');
  });

beforeEach(() => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  vi.stubGlobal('indexedDB', new IDBFactory());
  vi.stubGlobal('localStorage', webStorage());
});

afterEach(() => {
  vi.clearAllTimers();
  vi.restoreAllMocks();
});

test('a version 1 record opens, with its plan', async () => {
  const [tab] = await twoTabsOnOneDesign();
  expect(tab.currentDesign()).toEqual(JSON.parse(fixture.json));
});

test('an example is listed only once it is edited, and solving it is no edit', async () => {
  const tab = await newTab();
  const { plan, ...example } = JSON.parse(fixture.json);
  tab.openDesign(example, { template: true });
  tab.adoptPlan(example, plan, { undoStep: true });
  expect(await tab.names()).toEqual([]);
  tab.rename('Mine');
  expect(await tab.names()).toEqual(['Mine']);
});

test('opening another design straight after an edit keeps both', async () => {
  const tab = await newTab();
  tab.openDesign(designOf('A-B'));
  tab.rename('First');
  tab.openDesign(designOf('A-B B-C'));
  expect(await (await tab.saveNow().then(newTab)).names()).toEqual(['First', 'Test']);
});

test('two tabs that edit one design end with a version each, however often they save', async () => {
  const [one, other] = await twoTabsOnOneDesign();
  for (const round of [1, 2, 3]) {
    one.rename(`One ${round}`);
    other.rename(`Other ${round}`);
    await Promise.all([one.saveNow(), other.saveNow()]);
  }
  expect(await one.names()).toEqual(['One 3', 'Other 3']);
  expect(one.openRecordId()).not.toBe(other.openRecordId());
  expect([...one.notices(), ...other.notices()]).toEqual([expect.stringContaining('Both versions are kept')]);
});

test('an automatic plan in a tab that only looks neither replaces nor forks the edits of another', async () => {
  const [editor, looker] = await twoTabsOnOneDesign();
  for (const name of ['Before', 'After']) {
    const design = looker.currentDesign();
    looker.adoptPlan(design, { ...design.plan }, { undoStep: false });
    await looker.saveNow();
    editor.rename(name);
    await editor.saveNow();
  }
  expect(await looker.names()).toEqual(['After']);
});

test('an edit to a design that another tab has deleted brings it back', async () => {
  const [one, other] = await twoTabsOnOneDesign();
  await other.deleteDesign(fixture.id);
  one.rename('Still wanted');
  expect(await one.names()).toEqual(['Still wanted']);
});

test('with storage full, designs still open from memory, and are stored once there is room', async () => {
  const tab = await newTab();
  const refusal = refuseWrites();
  tab.openDesign(designOf('A-B'));
  tab.rename('Precious');
  const id = tab.openRecordId();
  tab.openBlankDesign();
  await tab.openStoredDesign(id);
  tab.rename('More precious');
  await tab.saveNow();
  expect(tab.useStorageStore.getState().problem).toMatch(/full/);

  refusal.mockRestore();
  await tab.saveNow();
  expect(tab.useStorageStore.getState().problem).toBeUndefined();
  expect(await (await newTab()).names()).toEqual(['More precious']);
});

test('the next visit finishes the saves of a page that closed too soon, once', async () => {
  const [closing] = await twoTabsOnOneDesign();
  const refusal = refuseWrites();
  closing.rename('Last words');
  await closing.saveNow();
  expect(closing.writeJournal()).toBe(true);
  refusal.mockRestore();

  const visits = [await newTab(), await newTab()];
  await Promise.all(visits.map((visit) => visit.replayJournal()));
  expect(await visits[0].names()).toEqual(['Last words']);
  expect(Object.keys(localStorage)).toEqual(['lightloom:last']);
});

test('a design can be renamed, duplicated, deleted and put back without being open', async () => {
  await store(fixture);
  const tab = await newTab();
  await tab.renameDesign(fixture.id, 'North');
  await tab.duplicateDesign(fixture.id);
  const putBack = await tab.deleteDesign(fixture.id);
  expect(await tab.names()).toEqual(['North copy']);
  await putBack();
  expect(await tab.names()).toEqual(['North', 'North copy']);
});

test.each([
  ['is no record', 'garbage', /Parts of it are missing/],
  ['is cut short', { ...fixture, json: fixture.json.slice(0, 200) }, /"Kept for good" is damaged.*cut short/],
  ['links to a missing node', { ...fixture, json: fixture.json.replace('"to":"B"', '"to":"Z"') }, /no node has/],
  ['comes from a later version', { ...fixture, version: 2 }, /newer Lightloom/],
])('a stored design that %s is refused, stays stored, and leaves the open one alone', async (_how, stored, message) => {
  await store(stored);
  const tab = await newTab();
  const before = tab.currentDesign();
  await expect(tab.openStoredDesign(fixture.id)).rejects.toThrow(message);
  expect(tab.currentDesign()).toBe(before);
  expect(await tab.listDesigns()).toHaveLength(1);
});

test('a stored plan that is not valid is set aside, and its design opens', async () => {
  await store({ ...fixture, json: fixture.json.replace('"link":"BC","fibre":1', '"link":"BC","fibre":2') });
  const tab = await newTab();
  await tab.openStoredDesign(fixture.id);
  expect(tab.currentDesign().plan).toBeUndefined();
  expect(tab.notices()).toEqual([expect.stringContaining('not valid')]);
});

test('a design that changes while it is being opened again keeps the change, and stays one design', async () => {
  await store(fixture);
  const tab = await newTab();
  await tab.openStoredDesign(fixture.id);
  const opening = tab.openStoredDesign(fixture.id);
  tab.rename('Changed meanwhile');
  await opening;
  expect(tab.currentDesign().name).toBe('Changed meanwhile');
  tab.rename('Changed again');
  expect(await tab.names()).toEqual(['Changed again']);
});
