import type { Connection } from './connection.ts';
import type { Network } from './network.ts';

/** Says whether a route that starts with these arcs is worth going on with. The list changes after the call. */
export type PrefixTest = (arcs: readonly number[]) => boolean;

/** A node of the route so far: its next arc to try, and the km and via nodes up to it. */
interface Stop {
  node: number;
  out: number;
  km: number;
  viaPassed: number;
}

/** Lists a connection's allowed routes, none of which passes a node twice, by depth-first search. */
export class RouteEnumerator {
  /** Dead ends can be exponentially many, so the search gives up when this falls below 0. */
  stepsLeft: number;
  /** Whether the last search passed over a route for having too many hops, which its connection allows. */
  hasLonger = false;
  private readonly network: Network;
  /** Per number of hops and node, the fewest km to `kmTarget`. */
  private kmToGo: Float64Array[] = [];
  private kmTarget = -1;

  constructor(network: Network, steps = Infinity) {
    this.network = network;
    this.stepsLeft = steps;
  }

  /** Every route, those with fewest hops first. `mostHops` is asked again before each longer search. */
  *byHops(connection: Connection, admits?: PrefixTest, mostHops = () => Infinity): Generator<number[]> {
    const { source, target, rule } = connection;
    let hops = rule.fewestHops(source, rule.viaPassedAt(source, 0), target);
    for (this.hasLonger = hops < Infinity; this.hasLonger && hops <= mostHops() && this.stepsLeft >= 0; hops++) {
      for (const route of this.within(connection, hops, admits)) if (route.length === hops) yield route;
    }
  }

  /** Every route of at most `mostHops`, in the order of their arcs. */
  *within(connection: Connection, mostHops: number, admits?: PrefixTest): Generator<number[]> {
    const { head, firstOut, outArcs, km } = this.network;
    const { source, target, rule, maxHops } = connection;
    const arcs: number[] = [];
    const visited = new Set([source]);
    const stack: Stop[] = [{ node: source, out: firstOut[source], km: 0, viaPassed: rule.viaPassedAt(source, 0) }];
    this.hasLonger = false;
    while (stack.length > 0 && this.stepsLeft >= 0) {
      const last = stack[arcs.length];
      if (last.out === firstOut[last.node + 1]) {
        visited.delete(stack.pop()!.node);
        arcs.pop();
        continue;
      }
      const arc = outArcs[last.out++];
      const node = head[arc];
      if (visited.has(node)) continue;
      const next = {
        node,
        out: firstOut[node],
        km: last.km + km[arc],
        viaPassed: rule.viaPassedAt(node, last.viaPassed),
      };
      if (!this.canFinish(connection, next, maxHops - stack.length)) continue;
      if (!this.canFinish(connection, next, mostHops - stack.length)) {
        this.hasLonger = true;
        continue;
      }
      this.stepsLeft--;
      arcs.push(arc);
      const isAllowed = (!rule.isSelective || rule.allowsStart(arcs)) && (admits?.(arcs) ?? true);
      if (isAllowed && node !== target) {
        stack.push(next);
        visited.add(node);
        continue;
      }
      if (isAllowed && next.viaPassed === rule.via.length) yield [...arcs];
      arcs.pop();
    }
  }

  /** Whether a route can still get to its target in the hops and km that it has left. */
  private canFinish({ target, rule }: Connection, { node, km, viaPassed }: Stop, hopsLeft: number): boolean {
    if (rule.fewestHops(node, viaPassed, target) > hopsLeft) return false;
    return rule.mostKm === Infinity || km + this.fewestKm(target, hopsLeft)[node] <= rule.mostKm;
  }

  /** Bellman–Ford, a round for each hop, until a round changes nothing. */
  private fewestKm(target: number, hops: number): Float64Array {
    const { outArcs, head, km, nodeCount } = this.network;
    if (this.kmTarget !== target) this.kmToGo = [new Float64Array(nodeCount).fill(Infinity).with(target, 0)];
    this.kmTarget = target;
    const rounds = this.kmToGo;
    while (rounds.length <= hops && rounds.at(-1) !== rounds.at(-2)) {
      const [fewer, more] = [rounds.at(-1)!, rounds.at(-1)!.slice()];
      for (const arc of outArcs) more[head[arc ^ 1]] = Math.min(more[head[arc ^ 1]], km[arc] + fewer[head[arc]]);
      rounds.push(more.some((least, node) => least < fewer[node]) ? more : fewer);
    }
    return rounds[Math.min(hops, rounds.length - 1)];
  }
}
