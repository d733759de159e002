import type { Random } from '../../model/random.ts';
import type { Instance } from '../graphs/instance.ts';
import { canRun, instantiate, PAGE_BYTES } from '../kernel.ts';
import { LONGEST_TENURE, TableWalk, type TabuRules, type TabuWalk } from '../paper/tabu-walk.ts';
import bytes from './tabu.assembly.ts?wasm';

interface Kernel {
  cost: WebAssembly.Global;
  bestCost: WebAssembly.Global;
  setRules(size: number, colours: number, rowBytes: number, len: number, longestTenure: number): void;
  setLists(firstNeighbour: number, colouring: number, best: number, clashing: number, own: number): void;
  setRows(counts: number, freeFrom: number, changes: number): void;
  start(): void;
  run(moves: number): number;
}

/** The kernel counts neighbours in 14 bits, and has three rows of 16-bit cells for each vertex. */
const HIGHEST_DEGREE = 0x3fff;
const MOST_CELLS = 8_000_000;
/** The kernel reads four vectors at a time, and so up to this far past the end of a list. */
const BLOCK_BYTES = 64;

/** The fastest walk that suits the instance and the rules. */
export function createWalk(instance: Instance, rules: TabuRules, random: Random): TabuWalk {
  const { graph } = instance;
  const suits =
    graph &&
    canRun(bytes) &&
    rules.nrep === 0 &&
    graph.size * rules.colours <= MOST_CELLS &&
    graph.degrees.every((degree) => degree < HIGHEST_DEGREE);
  return suits ? new KernelWalk(graph, rules, random) : new TableWalk(graph ?? instance, rules, random);
}

export class KernelWalk implements TabuWalk {
  private readonly kernel: Kernel;
  private readonly present: Int32Array;
  private readonly best: Int32Array;

  constructor(graph: Instance, { colours, len }: TabuRules, random: Random) {
    const { size, degrees } = graph;
    const rowBytes = 16 * Math.ceil(colours / 8);
    let end = 1024;
    function reserve(length: number): number {
      const address = end;
      end += BLOCK_BYTES * (Math.ceil(length / BLOCK_BYTES) + 1);
      return address;
    }
    const neighbours = reserve(4 * degrees.reduce((sum, degree) => sum + degree, 0));
    const [first, present, best, clashing, own] = Array.from({ length: 5 }, () => reserve(4 * (size + 1)));
    const [counts, freeFrom, changes] = Array.from({ length: 3 }, () => reserve(size * rowBytes));

    const memory = new WebAssembly.Memory({ initial: Math.ceil(end / PAGE_BYTES) });
    const words = new Int32Array(memory.buffer);
    const addresses = new Int32Array(memory.buffer, first, size + 1).fill(neighbours);
    for (let vertex = 0; vertex < size; vertex++) {
      words.set(graph.neighboursOf(vertex), addresses[vertex] / 4);
      addresses[vertex + 1] = addresses[vertex] + 4 * degrees[vertex];
    }
    this.present = new Int32Array(memory.buffer, present, size);
    this.best = new Int32Array(memory.buffer, best, size);

    // AssemblyScript files a declared function under the name of its source, which is always "input".
    const imports = { env: { memory }, input: { 'random.below': (limit: number) => random.below(limit) } };
    this.kernel = instantiate<Kernel>(bytes, imports);
    this.kernel.setRules(size, colours, rowBytes, len, LONGEST_TENURE);
    this.kernel.setLists(first, present, best, clashing, own);
    this.kernel.setRows(counts, freeFrom, changes);
  }

  get cost(): number {
    return this.kernel.cost.value;
  }

  get bestCost(): number {
    return this.kernel.bestCost.value;
  }

  start(colouring: Int32Array): void {
    this.present.set(colouring);
    this.kernel.start();
  }

  run(moves: number): number {
    return this.kernel.run(moves);
  }

  colouring(): Int32Array {
    return this.present.slice();
  }

  bestColouring(): Int32Array {
    return this.best.slice();
  }
}
