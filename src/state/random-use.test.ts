import 'fake-indexeddb/auto';
import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { addFragment, fragmentOf, moveNodes, splitLink } from '../model/edits/drawing.ts';
import * as items from '../model/edits/items.ts';
import { withLocks } from '../model/edits/locking.ts';
import { nsfnet } from '../model/examples/nsfnet.ts';
import { findBrokenLocks } from '../model/diagnosis/broken-locks.ts';
import { lastLightpaths, lockedLightpaths } from '../model/plan/plan.ts';
import { blockedReason } from '../model/presentation/blocked-reason.ts';
import { Random } from '../model/random.ts';
import { parseDesign } from '../model/file/schema.ts';
import { verifyPlan } from '../model/verify/verify.ts';
import { METHODS } from '../solver/methods.ts';
import { arbitraryConstrainedDesign } from '../testing/constraints.ts';
import { crossCheck } from '../testing/data.ts';
import { ports } from '../testing/pool.ts';
import { commitEdit, currentDesign, editDesign, openDesign, redo, undo } from './design-store.ts';
import * as actions from './run-actions.ts';
import { useRunStore } from './run-store.ts';
import { useShown } from './shown-store.ts';
import { openRecordId, startAutosave } from './storage/autosave.ts';
import { openStoredDesign } from './storage/library.ts';

vi.mock('../worker/browser/pool.ts', async () => ({ pagePool: (await import('../testing/pool.ts')).createPool() }));

const SEED = Number(process.env.LIGHTLOOM_SEED ?? 1);
const STEPS = 800;
const KINDS = [
  'edit',
  'edit',
  'edit',
  'lock',
  'history',
  'history',
  'harmless',
  'harmless',
  'harmless',
  'wait',
  'wait',
];
const KILLED = 'Its worker was killed.';

const random = new Random(SEED);
const designs = fc.sample(arbitraryConstrainedDesign(), { seed: SEED, numRuns: 30 });
const oneOf = (...choices) => choices[random.below(choices.length)];
const idOf = (list) => oneOf(...currentDesign()[list])?.id;
const place = () => ({ x: random.below(4000) - 2000, y: random.below(4000) - 2000 });
const run = () => useRunStore.getState();
const until = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 1 });

/** Names that no reason has among its own words, each used once. */
let namesGiven = 0;

const EDITS = {
  addNode: (draft) => items.addNode(draft, place()),
  connect: (draft) => items.connect(draft, idOf('nodes'), idOf('nodes')),
  addDemand: (draft) => items.addDemand(draft, { from: idOf('nodes'), to: idOf('nodes') }),
  remove: (draft, _design, list = oneOf('nodes', 'links', 'demands')) =>
    items.removeItems(draft, { [list]: [idOf(list)] }),
  split: (draft, design) => design.links.length > 0 && splitLink(draft, design, idOf('links'), place()),
  copy: (draft, design) =>
    addFragment(draft, design, fragmentOf(design, { nodes: [], links: [idOf('links')] }), place()),
  move: (draft, design) => moveNodes(draft, design, new Set([idOf('nodes')]), place()),
  rename: (draft) => items.changeNodes(draft, [idOf('nodes')], { name: `«$&${namesGiven++}»` }),
  converter: (draft) => items.changeNodes(draft, [idOf('nodes')], { converter: oneOf(true, undefined) }),
  fibres: (draft) => items.changeLinks(draft, [idOf('links')], { fibres: oneOf(0, 1, 2, 3, 1000, 1001) }),
  length: (draft) => items.changeLinks(draft, [idOf('links')], { lengthKm: oneOf(0, 50, 900, undefined) }),
  reserve: (draft) => items.changeLinks(draft, [idOf('links')], { reserved: oneOf([1], [2, 3], undefined) }),
  count: (draft) => items.changeDemands(draft, [idOf('demands')], { count: oneOf(1, 2, 5, 200_001) }),
  protect: (draft) => items.changeDemands(draft, [idOf('demands')], { protection: oneOf('link', 'node', undefined) }),
  traffic: (draft) => (draft.traffic = oneOf('duplex', 'simplex')),
  mesh: (draft) => (draft.fullMesh = true),
  channels: (draft) => (draft.channels = oneOf(1, 3, 40, undefined)),
  routing: (draft) => (draft.routing = { extraHops: oneOf(0, 1, undefined), maxKm: oneOf(200, undefined, undefined) }),
};

function changeLocks() {
  const locked = oneOf(true, true, false);
  const chosen = lastLightpaths(currentDesign()).filter(() => !locked || random.below(3) === 0);
  const { plan, outdated } = withLocks(currentDesign(), chosen, locked);
  if (plan !== currentDesign().plan) commitEdit(() => {}, { plan });
  else commitEdit((draft) => outdated && (draft.outdated = outdated));
}

const drawn = ({ plan: _plan, outdated: _outdated, ...design }) => JSON.parse(JSON.stringify(design));
const locks = (design) =>
  lockedLightpaths(design)
    .map((lightpath) => JSON.stringify([lightpath.demand, lightpath.hops, lightpath.backup]))
    .sort();
const work = (design = currentDesign()) => [drawn(design), locks(design)];

/** Steps that must leave what the user made as it is. */
const HARMLESS = {
  async wait() {
    for (let turns = random.below(30); turns > 0; turns--) await setImmediate();
  },
  waitForPlan: () => until(() => run().status !== 'running' || run().frame?.best),
  async stop() {
    actions.stopSolve();
    await until(() => run().status === 'idle');
  },
  solve() {
    if (currentDesign().demands.length === 0) return;
    actions.changeSettings({ method: oneOf(...METHODS.filter(({ name }) => name !== 'mip')).name });
    actions.startSolve();
  },
  watch: () => oneOf(actions.pauseRun, actions.resumeRun, actions.stepRun)(),
  replay: () => run().frames.length > 0 && actions.replayFrame(random.below(run().frames.length)),
  kill: () => ports.splice(0).forEach((port) => port.die(KILLED)),
  automatic: () => actions.changeSettings({ automatic: random.below(4) > 0 }),
  reopen: () => openStoredDesign(openRecordId()),
  async undoAndRedo() {
    const before = currentDesign();
    undo();
    if (currentDesign() === before) return;
    await HARMLESS.waitForPlan();
    await HARMLESS.stop();
    redo();
  },
};

function expectSound() {
  const design = currentDesign();
  const { plan } = design;
  expect(work(parseDesign(JSON.parse(JSON.stringify(design))))).toEqual(work(design));
  const { usage, preview } = useShown.getState();
  if (!preview) expect(usage?.lightpaths.map(({ lightpath }) => lightpath)).toEqual(plan?.lightpaths);
  const { failure } = run();
  if (failure?.includes('crashed')) expect(failure).toContain(KILLED);
  if (!plan) return;
  expect([...verifyPlan(design, plan), ...findBrokenLocks(design)]).toEqual([]);
  crossCheck(design);
  const names = design.nodes.map(({ name }) => name);
  for (const reason of plan.blocked.map((entry) => blockedReason(design, entry)))
    expect(names).toEqual(expect.arrayContaining(reason.match(/«.*?»/g) ?? []));
}

test('whatever is done, in whatever order, no work is lost and every plan is valid', async () => {
  startAutosave();
  actions.startAutomaticSolving();
  const seen = { plans: 0, blocked: 0 };
  for (let step = 0; step < STEPS; step++) {
    const kind = step % 40 === 0 ? 'open' : oneOf(...KINDS);
    const before = work();
    if (kind === 'open') openDesign(oneOf(nsfnet(), ...designs.slice(step / 40, step / 40 + 4)));
    else if (kind === 'edit') editDesign((draft) => oneOf(...Object.values(EDITS))(draft, currentDesign()));
    else if (kind === 'lock') changeLocks();
    else if (kind === 'history') oneOf(undo, undo, redo)();
    else {
      const name = kind === 'wait' ? 'waitForPlan' : oneOf(...Object.keys(HARMLESS));
      await HARMLESS[name]();
      expect(work(), `${name} at step ${step}`).toEqual(before);
    }
    expectSound();
    const { plan } = currentDesign();
    seen.plans += Number(plan !== undefined);
    seen.blocked += Number(plan?.blocked.length > 0);
  }
  actions.stopSolve();
  expect(Math.min(seen.plans, seen.blocked)).toBeGreaterThan(0);
});
