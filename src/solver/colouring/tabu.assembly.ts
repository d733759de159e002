// TabuCol on a graph, in AssemblyScript: move for move the same as TableWalk in tabu-walk.ts, eight colours at a time.
// A row has a 16-bit lane for each colour, padded to whole vectors. tabu-kernel.ts lays out the memory.

declare namespace random {
  function below(limit: i32): i32;
}

const VECTOR_BYTES = 16;
/** As a tabu time, for a vertex's own colour and for padding; as a change in cost, for a move that is not allowed. */
const NEVER: i16 = 0x7fff;
/** So many neighbours that not even aspiration moves into the padding. */
const PADDING: i16 = 0x3fff;
/** Tabu times have 16 bits, so the clock is wound back when it gets here. */
const LAST_TICK = 0x4000;

let size = 0;
let colours = 0;
let fixedTenure = 0;
let longestTenure = 0;
let rowBytes = 0;

// Addresses. The first four are 32-bit lists, `own` is a 16-bit list, and the last three have a row per vertex.
let firstNeighbour = 0;
let colouring = 0;
let bestColouring = 0;
let clashing = 0;
/** Neighbours in the vertex's own colour. */
let own = 0;
/** Neighbours in each colour. */
let counts = 0;
/** The first tick at which the vertex may take each colour. */
let freeFrom = 0;
/** Scratch: the changes in cost that the clashing vertices offer. */
let changes = 0;

let clock = 0;
export let cost = 0;
export let bestCost = 0;

export function setRules(vertexCount: i32, colourCount: i32, bytesInRow: i32, len: i32, longest: i32): void {
  size = vertexCount;
  colours = colourCount;
  rowBytes = bytesInRow;
  fixedTenure = len;
  longestTenure = longest;
}

export function setLists(first: i32, present: i32, best: i32, clashingList: i32, ownList: i32): void {
  firstNeighbour = first;
  colouring = present;
  bestColouring = best;
  clashing = clashingList;
  own = ownList;
}

export function setRows(countRows: i32, tabuRows: i32, scratchRows: i32): void {
  counts = countRows;
  freeFrom = tabuRows;
  changes = scratchRows;
}

function cell(rows: i32, vertex: i32, colour: i32): i32 {
  return rows + vertex * rowBytes + 2 * colour;
}

function item(list: i32, index: i32): i32 {
  return load<i32>(list + 4 * index);
}

function add(address: i32, change: i32): void {
  store<i16>(address, load<i16>(address) + change);
}

/** Builds the tables for the colouring that is in memory. */
export function start(): void {
  memory.fill(counts, 0, size * rowBytes);
  memory.fill(freeFrom, 0, size * rowBytes);
  clock = 0;
  cost = 0;
  for (let vertex = 0; vertex < size; vertex++) {
    for (let at = item(firstNeighbour, vertex); at < item(firstNeighbour, vertex + 1); at += 4) {
      add(cell(counts, vertex, item(colouring, load<i32>(at))), 1);
    }
    for (let lane = colours; 2 * lane < rowBytes; lane++) {
      store<i16>(cell(counts, vertex, lane), PADDING);
      store<i16>(cell(freeFrom, vertex, lane), NEVER);
    }
    const clashes = load<i16>(cell(counts, vertex, item(colouring, vertex)));
    store<i16>(own + 2 * vertex, clashes);
    store<i16>(cell(freeFrom, vertex, item(colouring, vertex)), NEVER);
    cost += clashes;
  }
  cost /= 2;
  keepAsBest();
}

export function run(moves: i32): i32 {
  let made = 0;
  for (; made < moves && cost > 0; made++) {
    if (++clock === LAST_TICK) windBack();
    const clashingCount = listClashing();
    const least = weighMoves(clashingCount);
    if (least === NEVER) continue;
    const chosen = drawMove(clashingCount, least);
    const lanes = rowBytes >> 1;
    const tenure = fixedTenure > 0 ? fixedTenure : min(longestTenure, random.below(10) + (3 * clashingCount) / 5);
    recolour(item(clashing, chosen / lanes), chosen % lanes, tenure);
    cost += least;
    if (cost <= bestCost) keepAsBest();
  }
  return made;
}

function keepAsBest(): void {
  bestCost = cost;
  memory.copy(bestColouring, colouring, 4 * size);
}

function windBack(): void {
  for (let at = freeFrom; at < freeFrom + size * rowBytes; at += VECTOR_BYTES) {
    const times = v128.load(at);
    const earlier = i16x8.sub_sat_u(times, i16x8.splat(<i16>clock));
    v128.store(at, v128.bitselect(times, earlier, i16x8.eq(times, i16x8.splat(NEVER))));
  }
  clock = 0;
}

/** One bit for each of 32 lanes that equals `value`. Long masks spare the caller a hard-to-predict branch per vector. */
function lanesEqual(at: i32, value: v128): i32 {
  const low = i8x16.narrow_i16x8_s(i16x8.eq(v128.load(at), value), i16x8.eq(v128.load(at, 16), value));
  const high = i8x16.narrow_i16x8_s(i16x8.eq(v128.load(at, 32), value), i16x8.eq(v128.load(at, 48), value));
  return i8x16.bitmask(low) | (i8x16.bitmask(high) << 16);
}

function listClashing(): i32 {
  const list = clashing;
  let count = 0;
  for (let first = 0; first < size; first += 32) {
    for (let found = ~lanesEqual(own + 2 * first, i16x8.splat(0)); found !== 0; found &= found - 1) {
      store<i32>(list + 4 * count++, first + ctz(found));
    }
  }
  return count;
}

/** Writes what each move of each clashing vertex would add to the cost, and returns the least. */
function weighMoves(clashingCount: i32): i16 {
  const never = i16x8.splat(NEVER);
  const now = i16x8.splat(<i16>clock);
  // A tabu move that changes the cost by less than this leads to a new best, and is allowed.
  const aspiration = i16x8.splat(<i16>max(bestCost - cost, -0x7fff));
  const toTabuRow = freeFrom - counts;
  const bytes = rowBytes;
  let least = never;
  let out = changes;
  for (let index = 0; index < clashingCount; index++) {
    const vertex = item(clashing, index);
    const present = v128.load16_splat(own + 2 * vertex);
    for (let at = cell(counts, vertex, 0), end = at + bytes; at < end; at += VECTOR_BYTES, out += VECTOR_BYTES) {
      const change = i16x8.sub(v128.load(at), present);
      const barred = v128.andnot(i16x8.gt_s(v128.load(at + toTabuRow), now), i16x8.gt_s(aspiration, change));
      const allowed = v128.bitselect(never, change, barred);
      v128.store(out, allowed);
      least = i16x8.min_s(least, allowed);
    }
  }
  for (let extra = 0; extra < 3; extra++) v128.store(out + extra * VECTOR_BYTES, never);
  least = i16x8.min_s(least, i32x4.shuffle(least, least, 2, 3, 0, 1));
  least = i16x8.min_s(least, i32x4.shuffle(least, least, 1, 0, 3, 2));
  return min(i16x8.extract_lane_s(least, 0), i16x8.extract_lane_s(least, 1));
}

/** The lane, counted through all the scratch rows, of a random one of the best moves. */
function drawMove(clashingCount: i32, least: i16): i32 {
  const wanted = i16x8.splat(least);
  const rows = changes;
  const lanes = clashingCount * (rowBytes >> 1);
  let ties = 0;
  for (let first = 0; first < lanes; first += 32) ties += popcnt(lanesEqual(rows + 2 * first, wanted));
  let skip = random.below(ties);
  let first = 0;
  let found = lanesEqual(rows, wanted);
  while (skip >= popcnt(found)) {
    skip -= popcnt(found);
    first += 32;
    found = lanesEqual(rows + 2 * first, wanted);
  }
  for (; skip > 0; skip--) found &= found - 1;
  return first + ctz(found);
}

function recolour(vertex: i32, to: i32, tenure: i32): void {
  const from = item(colouring, vertex);
  const colourList = colouring;
  const ownList = own;
  const bytes = rowBytes;
  const fromColumn = cell(counts, 0, from);
  const toColumn = cell(counts, 0, to);
  for (let at = item(firstNeighbour, vertex), end = item(firstNeighbour, vertex + 1); at < end; at += 4) {
    const neighbour = load<i32>(at);
    add(fromColumn + neighbour * bytes, -1);
    add(toColumn + neighbour * bytes, 1);
    const colour = item(colourList, neighbour);
    if (colour === from) add(ownList + 2 * neighbour, -1);
    else if (colour === to) add(ownList + 2 * neighbour, 1);
  }
  store<i32>(colouring + 4 * vertex, to);
  store<i16>(own + 2 * vertex, load<i16>(cell(counts, vertex, to)));
  store<i16>(cell(freeFrom, vertex, from), clock + tenure + 1);
  store<i16>(cell(freeFrom, vertex, to), NEVER);
}
