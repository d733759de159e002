import type { Problem } from '../problem.ts';
import { sumOver, type Network } from '../routing/network.ts';
import { ProgramBuilder } from './program-builder.ts';
import type { RouteList } from './route-list.ts';

/** A node has a claw for every three of its links, which past this many links are more rows than they are worth. */
const HIGHEST_CLAW_DEGREE = 8;

/** A route, and the column that counts the lightpaths on it. */
export interface RouteColumn {
  request: number;
  arcs: number[];
  column: number;
}

/**
 * Asks whether routes alone can be chosen for this many wavelengths, without giving each lightpath its own. It is
 * far smaller than the whole question, and has no symmetry. If it has no solution, nor has the whole.
 */
export function routingModel(
  problem: Problem,
  { routes }: RouteList,
  wavelengths: number,
): { builder: ProgramBuilder; columns: RouteColumn[] } {
  const { network, requests, closures } = problem;
  const builder = new ProgramBuilder();
  const columns = requests.flatMap(({ count }, request) => {
    const choices = routes[request].map((arcs) => ({ request, arcs, column: builder.addColumn(count) }));
    builder.exactly(
      choices.map(({ column }) => column),
      count,
    );
    return choices;
  });

  const room = Array.from(network.fibres, (fibres) => fibres * wavelengths);
  for (const { lane, wavelength, fibres } of closures) if (wavelength < wavelengths) room[lane] -= fibres;
  const onLane = room.map((): number[] => []);
  for (const { arcs, column } of columns) for (const arc of arcs) onLane[arc >> network.laneShift].push(column);
  onLane.forEach((users, lane) => builder.atMost(users, Math.max(0, room[lane])));

  addDiversity(builder, problem, columns);
  if (problem.design.traffic === 'duplex') addClaws(builder, network, columns, wavelengths);
  return { builder, columns };
}

/** In each diverse group, every link and risk group belongs to at most one demand, and none that a locked rival has. */
function addDiversity(builder: ProgramBuilder, problem: Problem, columns: readonly RouteColumn[]): void {
  const { design, network, requests, diversity, diverseGroups } = problem;
  /** By group and risk, and then by request, a column that is 1 if the request has the risk. */
  const owners = new Map<string, Map<number, number>>();
  for (const { request, arcs, column } of columns.filter((route) => diverseGroups.has(route.request))) {
    if (sumOver(arcs, diversity.clearOf(requests[request], [], network.km)) === Infinity) builder.atMost([column], 0);
    for (const risk of new Set(arcs.flatMap((arc) => [arc >> 1, ...(design.links[arc >> 1].riskGroups ?? [])]))) {
      const key = JSON.stringify([diverseGroups.get(request)![0], risk]);
      const owns = owners.get(key) ?? owners.set(key, new Map()).get(key)!;
      if (!owns.has(request)) owns.set(request, builder.addColumn(1));
      builder.rows.push({
        columns: [column, owns.get(request)!],
        coefficients: [1, -requests[request].count],
        upper: 0,
      });
    }
  }
  for (const owns of owners.values()) builder.atMost([...owns.values()], 1);
}

/**
 * A claw is three links that meet at a node. A lightpath that comes in by one and leaves by another takes two of
 * their fibres at one wavelength, so if they have an odd number of fibres, one is lost on every wavelength. These are
 * Edmonds's odd-set inequalities for matchings. In simplex, and at a converter, they do not arise.
 */
function addClaws(builder: ProgramBuilder, network: Network, columns: RouteColumn[], wavelengths: number): void {
  const turnOf = (one: number, other: number): number => Math.min(one, other) * network.arcCount + Math.max(one, other);
  const byTurn = new Map<number, number[]>();
  for (const { arcs, column } of columns) {
    for (let hop = 1; hop < arcs.length; hop++) {
      const turn = turnOf(arcs[hop - 1] ^ 1, arcs[hop]);
      if (!byTurn.has(turn)) byTurn.set(turn, []);
      byTurn.get(turn)!.push(column);
    }
  }

  for (let node = 0; node < network.nodeCount; node++) {
    const leaving = [...network.arcsFrom(node)];
    if (network.converter[node] || leaving.length > HIGHEST_CLAW_DEGREE) continue;
    for (const claw of triplesOf(leaving)) {
      const fibres = claw.reduce((sum, arc) => sum + network.fibres[arc >> 1], 0);
      if (fibres % 2 === 0) continue;
      const passing = claw.flatMap((arc, index) => byTurn.get(turnOf(arc, claw[(index + 1) % 3])) ?? []);
      builder.atMost(passing, ((fibres - 1) / 2) * wavelengths);
    }
  }
}

function* triplesOf(items: readonly number[]): Generator<number[]> {
  for (let third = 2; third < items.length; third++) {
    for (let second = 1; second < third; second++) {
      for (let first = 0; first < second; first++) yield [items[first], items[second], items[third]];
    }
  }
}
