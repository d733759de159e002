import type { Closure, Problem } from '../problem.ts';
import type { Route } from '../routing/candidates.ts';
import { Graph } from './graph.ts';
import type { Instance } from './instance.ts';
import { Table, UNCOLOURED } from './table.ts';

/** Up to here, every pair of lightpaths that meet can be listed in a few milliseconds and megabytes. */
export const LISTED_LIGHTPATHS = 1_000;
const LISTED_MEETINGS = 3_000_000;

type Capacity = Pick<Problem, 'network' | 'closures'>;

/** Lightpaths on fixed routes, on links with any number of fibres (section 4). It lists no conflict edges. */
export class LinkLoads implements Instance {
  readonly size: number;
  readonly degrees: Int32Array;
  readonly closedColours: ReadonlySet<number>;
  readonly capacity: Capacity;
  readonly routes: readonly Route[];
  /** Per lane, the lightpaths on it. */
  readonly users: number[][];
  private readonly listable: boolean;
  private readonly found: Int32Array;
  private readonly seen: Uint8Array;
  private listed: Graph | undefined;

  constructor(capacity: Capacity, routes: readonly Route[]) {
    const { laneCount, laneShift } = capacity.network;
    this.capacity = capacity;
    this.routes = routes;
    this.size = routes.length;
    this.closedColours = new Set(capacity.closures.map(({ wavelength }) => wavelength));
    this.found = new Int32Array(this.size);
    this.seen = new Uint8Array(this.size);
    this.users = Array.from({ length: laneCount }, (): number[] => []);
    routes.forEach((route, lightpath) => route.forEach((arc) => this.users[arc >> laneShift].push(lightpath)));

    const meetings = this.users.reduce((sum, { length }) => sum + length ** 2, 0);
    this.listable = this.size <= LISTED_LIGHTPATHS || meetings <= LISTED_MEETINGS;
    // In a large network, a neighbour counts once for each link that it shares.
    this.degrees = new Int32Array(this.size).map((_, lightpath) =>
      this.listable
        ? this.neighboursOf(lightpath).length
        : routes[lightpath].reduce((sum, arc) => sum + this.users[arc >> laneShift].length - 1, 0),
    );
  }

  get graph(): Graph | undefined {
    const { network, closures } = this.capacity;
    const singleFibre = this.users.every(({ length }, lane) => length === 0 || network.fibres[lane] === 1);
    if (!singleFibre || closures.length > 0 || !this.listable) return undefined;
    return (this.listed ??= new Graph(this.routes.map((_, lightpath) => this.neighboursOf(lightpath).slice())));
  }

  createTable(): Table {
    return new LoadTable(this);
  }

  neighboursOf(lightpath: number): Int32Array {
    const { found, seen } = this;
    let count = 0;
    for (const arc of this.routes[lightpath]) {
      for (const other of this.users[arc >> this.capacity.network.laneShift]) {
        if (seen[other] || other === lightpath) continue;
        seen[other] = 1;
        found[count++] = other;
      }
    }
    for (let index = 0; index < count; index++) seen[found[index]] = 0;
    return found.subarray(0, count);
  }

  /** Section 4.4's second limit, the busiest link, or a clique if that is larger. */
  lowerLimit(): number {
    const { network, closures } = this.capacity;
    const needed = this.users.map(({ length }) => length);
    const colours = (lane: number): number => (needed[lane] > 0 ? Math.ceil(needed[lane] / network.fibres[lane]) : 0);
    for (const { lane, wavelength, fibres } of closures.toSorted((left, right) => left.wavelength - right.wavelength)) {
      if (wavelength < colours(lane)) needed[lane] += fibres;
    }
    return needed.reduce((most, _, lane) => Math.max(most, colours(lane)), this.graph?.lowerLimit() ?? 0);
  }

  /** To bar a colour, others must fill all the fibres of one link. */
  mostBarred(lightpath: number, removed: Uint8Array): number {
    const { fibres, laneShift } = this.capacity.network;
    return this.routes[lightpath].reduce((sum, arc) => {
      const others = this.users[arc >> laneShift].reduce((count, user) => count + 1 - removed[user], -1);
      return sum + Math.floor(others / fibres[arc >> laneShift]);
    }, this.closedColours.size);
  }

  restrictTo(lightpaths: readonly number[]): LinkLoads {
    return new LinkLoads(
      this.capacity,
      lightpaths.map((lightpath) => this.routes[lightpath]),
    );
  }
}

/** Section 4.3's M − U: the free fibres per lane and colour, negative where a cell is overloaded. */
class LoadTable extends Table {
  private readonly routes: readonly Route[];
  private readonly users: readonly number[][];
  private readonly fibres: Int32Array;
  private readonly laneShift: number;
  private readonly closures: readonly Closure[];
  /** Each is colour × lanes + lane. */
  private readonly overloaded = new Set<number>();
  /** Per lane, every colour below this is full. It spares a crowded link a search from colour 0 each time. */
  private readonly fullBelow: Int32Array;

  constructor({ size, routes, users, capacity: { network, closures } }: LinkLoads) {
    super(size, network.laneCount);
    this.routes = routes;
    this.users = users;
    this.fibres = network.fibres;
    this.laneShift = network.laneShift;
    this.closures = closures;
    this.fullBelow = new Int32Array(network.laneCount);
  }

  clashes(lightpath: number, colour: number): number {
    if (colour >= this.width) this.widen(colour);
    return this.lanesWithLessRoom(lightpath, colour, 1);
  }

  override fits(lightpath: number, colour: number): boolean {
    if (colour >= this.width) this.widen(colour);
    const route = this.routes[lightpath];
    for (let hop = 0; hop < route.length; hop++) {
      if (this.cells[(route[hop] >> this.laneShift) * this.width + colour] <= 0) return false;
    }
    return true;
  }

  override lowestFit(lightpath: number): number {
    const { cells, width, fullBelow } = this;
    let first = 0;
    for (const arc of this.routes[lightpath]) {
      const lane = arc >> this.laneShift;
      while (fullBelow[lane] < width && cells[lane * width + fullBelow[lane]] <= 0) fullBelow[lane]++;
      first = Math.max(first, fullBelow[lane]);
    }
    return super.lowestFit(lightpath, first);
  }

  ownClashes(lightpath: number): number {
    return this.lanesWithLessRoom(lightpath, this.colouring[lightpath], 0);
  }

  clashing(): number[] {
    const lightpaths = new Set<number>();
    for (const cell of this.overloaded) {
      const colour = Math.floor(cell / this.fibres.length);
      for (const user of this.users[cell % this.fibres.length]) {
        if (this.colouring[user] === colour) lightpaths.add(user);
      }
    }
    return [...lightpaths].sort((left, right) => left - right);
  }

  place(lightpath: number, colour: number): void {
    if (colour >= this.width) this.widen(colour);
    this.colouring[lightpath] = colour;
    for (const arc of this.routes[lightpath]) {
      const lane = arc >> this.laneShift;
      if (--this.cells[lane * this.width + colour] >= 0) continue;
      this.cost++;
      this.overloaded.add(colour * this.fibres.length + lane);
    }
  }

  lift(lightpath: number): void {
    const colour = this.colouring[lightpath];
    this.colouring[lightpath] = UNCOLOURED;
    for (const arc of this.routes[lightpath]) {
      const lane = arc >> this.laneShift;
      const room = ++this.cells[lane * this.width + colour];
      if (colour < this.fullBelow[lane]) this.fullBelow[lane] = colour;
      if (room <= 0) this.cost--;
      if (room === 0) this.overloaded.delete(colour * this.fibres.length + lane);
    }
  }

  protected override open(first: number): void {
    const { cells, width } = this;
    this.fibres.forEach((count, lane) => cells.fill(count, lane * width + first, (lane + 1) * width));
    for (const { lane, wavelength, fibres } of this.closures) {
      if (wavelength >= first && wavelength < width) cells[lane * width + wavelength] -= fibres;
    }
  }

  private lanesWithLessRoom(lightpath: number, colour: number, room: number): number {
    const route = this.routes[lightpath];
    let count = 0;
    for (let hop = 0; hop < route.length; hop++) {
      if (this.cells[(route[hop] >> this.laneShift) * this.width + colour] < room) count++;
    }
    return count;
  }
}
