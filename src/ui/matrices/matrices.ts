import type { Cell } from '../../formats/write/csv.ts';
import type { Design } from '../../model/design.ts';
import { isFlexible } from '../../model/optics/grid.ts';
import { lastWavelength } from '../../model/plan/plan.ts';
import type { Usage } from '../../model/plan/usage.ts';
import { demandName, linkName, nodeName } from '../../model/presentation/wording.ts';
import type { CandidateList } from '../../worker/jobs/candidates-api.ts';

/** A matrix of section 4, worked out cell by cell as it is read: R alone can have hundreds of millions. */
export interface Matrix {
  /** What a row is. */
  rowKind: string;
  rowCount: number;
  rowName: (row: number) => string;
  columnNames: string[];
  at: (row: number, column: number) => number;
}

type Routes = CandidateList['routes'];

/** A column for each link; in simplex, for each direction of it. Parallel links are numbered. */
function laneNames(design: Design): string[] {
  const seen = new Map<string, number>();
  const arrow = (from: string, to: string): string => `${nodeName(design, from)} → ${nodeName(design, to)}`;
  return design.links
    .flatMap((link) =>
      design.traffic === 'duplex' ? [linkName(design, link)] : [arrow(link.from, link.to), arrow(link.to, link.from)],
    )
    .map((name) => {
      seen.set(name, (seen.get(name) ?? 0) + 1);
      return seen.get(name) === 1 ? name : `${name} (${seen.get(name)})`;
    });
}

function lanesPerLink({ traffic }: Design): number {
  return traffic === 'duplex' ? 1 : 2;
}

/** R: 1 where a route candidate takes a link. The paper numbers its rows from 1. */
export function routeMatrix(design: Design, { demand, firstHop, arc }: Routes): Matrix {
  const arcsPerLane = 2 / lanesPerLink(design);
  return {
    rowKind: 'Route',
    rowCount: demand.length,
    rowName: (row) => `R${row + 1}: ${demandName(design, design.demands[demand[row]])}`,
    columnNames: laneNames(design),
    at: (row, lane) =>
      Number(arc.subarray(firstHop[row], firstHop[row + 1]).some((taken) => Math.floor(taken / arcsPerLane) === lane)),
  };
}

/** Q: where a demand's candidates start in R, counted from 0 as in the paper, and how many there are. */
export function connectionMatrix(design: Design, routes: Routes): Matrix {
  const first = new Int32Array(design.demands.length + 1);
  for (const demand of routes.demand) first[demand + 1]++;
  design.demands.forEach((_, demand) => (first[demand + 1] += first[demand]));
  // The paper has a row for each lightpath. Those of one demand would be alike, so a third column counts them.
  const counted = design.demands.some(({ count }) => count !== 1);
  return {
    rowKind: 'Demand',
    rowCount: design.demands.length,
    rowName: (row) => demandName(design, design.demands[row]),
    columnNames: ['First route', 'Candidates', ...(counted ? ['Lightpaths'] : [])],
    at: (row, column) => [first[row], first[row + 1] - first[row], design.demands[row].count][column],
  };
}

/** M: the fibres of each link. */
export function multiplicityVector(design: Design): Matrix {
  return {
    rowKind: 'Vector',
    rowCount: 1,
    rowName: () => 'M',
    columnNames: laneNames(design),
    at: (_row, lane) => design.links[Math.floor(lane / lanesPerLink(design))].fibres,
  };
}

/** U: how many lightpaths have each wavelength, or slot, on each link. */
export function usageMatrix(design: Design, usage: Usage): Matrix {
  const columnNames = laneNames(design);
  const counts = new Map<number, number>();
  design.links.forEach(({ id }, link) => {
    for (const { hop, backward } of usage.byLink.get(id) ?? []) {
      const lane = design.traffic === 'duplex' ? link : 2 * link + Number(backward);
      for (let wavelength = hop.wavelength; wavelength <= lastWavelength(hop); wavelength++) {
        const cell = (wavelength - 1) * columnNames.length + lane;
        counts.set(cell, (counts.get(cell) ?? 0) + 1);
      }
    }
  });
  return {
    rowKind: isFlexible(design) ? 'Slot' : 'Wavelength',
    rowCount: usage.wavelengths,
    rowName: (row) => `${isFlexible(design) ? '' : 'λ'}${row + 1}`,
    columnNames,
    at: (row, lane) => counts.get(row * columnNames.length + lane) ?? 0,
  };
}

export function csvRows({ rowKind, rowCount, rowName, columnNames, at }: Matrix): Cell[][] {
  const rowOf = (row: number): Cell[] => [rowName(row), ...columnNames.map((_, column) => at(row, column))];
  return [[rowKind, ...columnNames], ...Array.from({ length: rowCount }, (_, row) => rowOf(row))];
}
