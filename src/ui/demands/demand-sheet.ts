import type { Demand, Design, Plan, Protection } from '../../model/design.ts';
import { LIMITS } from '../../model/limits.ts';
import { isFlexible } from '../../model/optics/grid.ts';
import { blockedReason } from '../../model/presentation/blocked-reason.ts';
import { formatNumber } from '../../model/presentation/wording.ts';
import { circuitColumns, WIDTH_COLUMN } from '../circuits/circuit-columns.ts';
import { parseNumber, refuse } from '../table/cell-parsers.ts';
import type { RowChange } from '../table/changes.ts';
import type { Column } from '../table/column.ts';
import { mergeChanges, type Revision } from '../table/design-editing.ts';
import { checkEnds, endColumns, NodeLabels } from '../table/ends.ts';

export function demandColumns(labels: NodeLabels): Column<Demand>[] {
  return [
    ...endColumns<Demand>(labels, (text) => labels.require(text)),
    {
      name: 'Count',
      width: 70,
      numeric: true,
      hint: 'Lightpaths wanted',
      aliases: ['lightpaths', 'quantity', 'demand', 'channels'],
      value: (demand) => demand.count,
      parse: (text) => ({ count: parseNumber(text, { min: 1, max: LIMITS.lightpaths, integer: true }) }),
    },
    {
      name: 'Protection',
      width: 96,
      hint: 'A backup route that shares no link, or no node. Space switches it.',
      aliases: ['protect'],
      value: (demand) => demand.protection ?? 'none',
      choices: ['none', 'link', 'node'],
      parse: (text) => ({ protection: parseProtection(text) }),
    },
  ];
}

export function widthColumns(design: Pick<Design, 'grid'>): Column<Demand>[] {
  return isFlexible(design) ? [WIDTH_COLUMN] : [];
}

/** With the columns of a circuit as well. */
export function allDemandColumns(design: Pick<Design, 'nodes' | 'links' | 'grid'>): Column<Demand>[] {
  const [from, to, count, protection] = demandColumns(new NodeLabels(design.nodes));
  const { name, gbps, via, avoid, latency, routes, diversity } = circuitColumns(design);
  return [name, from, to, count, gbps, ...widthColumns(design), protection, via, avoid, latency, routes, diversity];
}

function parseProtection(text: string): Protection | undefined {
  if (/^(|none|no|-)$/i.test(text)) return undefined;
  const kind = /^(link|node)(?:[ -]disjoint)?$/i.exec(text)?.[1];
  return kind ? (kind.toLowerCase() as Protection) : refuse(text, 'Enter none, link or node.');
}

/** How much of a demand the plan blocks, and why: "2 of 3 blocked. No route…". */
export function blockedTexts(design: Design, plan: Plan): (demand: Demand) => string | undefined {
  const byDemand = new Map<string, { count: number; reasons: string[] }>();
  for (const entry of plan.blocked) {
    const { demand, count } = entry;
    const earlier = byDemand.get(demand) ?? { count: 0, reasons: [] };
    byDemand.set(demand, { count: earlier.count + count, reasons: [...earlier.reasons, blockedReason(design, entry)] });
  }
  return (demand) => {
    const blocked = byDemand.get(demand.id);
    if (!blocked) return undefined;
    const share = `${formatNumber(blocked.count)} of ${formatNumber(demand.count)} blocked`;
    return `${blocked.count < demand.count ? share : 'Blocked'}. ${blocked.reasons.join(' ')}`;
  };
}

/** A change of ends or count ends a full mesh. A pasted list takes the mesh's place rather than doubling it. */
export function reviseDemands(design: Design, changes: RowChange<Demand>[]): Revision {
  const { items, added } = mergeChanges(design.demands, changes, {
    idPrefix: 'd',
    defaults: { count: 1 },
    check: (demand, place) => checkEnds(demand, place, 'demand'),
  });
  const replacesMesh = design.fullMesh && added.length > 1 && added.length === changes.length;
  const staysMesh = items.every(({ from, to, count }, index) => {
    const old = design.demands.at(index);
    return from === old?.from && to === old.to && count === old.count;
  });
  return {
    edit(draft) {
      draft.demands = replacesMesh ? items.slice(design.demands.length) : items;
      if (!staysMesh) delete draft.fullMesh;
    },
    added,
    notice: replacesMesh ? 'The pasted demands replace the full mesh.' : undefined,
  };
}
