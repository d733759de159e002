import type { Demand, Design } from '../design.ts';
import { idMaker } from '../ids.ts';
import { checkLimit } from '../limits.ts';
import { counted } from '../presentation/wording.ts';

export function fullMeshSize({ nodes, traffic }: Pick<Design, 'nodes' | 'traffic'>): number {
  return (nodes.length * (nodes.length - 1)) / (traffic === 'simplex' ? 1 : 2);
}

/**
 * One lightpath for every pair of nodes (in simplex, each way). A pair that has a demand keeps all but its count,
 * so its lightpath outlives the edit. New pairs take the protection, rate and width that all the others agree on.
 */
export function fullMeshDemands(design: Pick<Design, 'nodes' | 'traffic' | 'demands'>): Demand[] {
  const { nodes, demands, traffic } = design;
  checkLimit('lightpaths', fullMeshSize(design), `A full mesh of ${counted(nodes.length, 'node')}`);
  const existing = new Map<string, Map<string, Demand>>(nodes.map((node) => [node.id, new Map()]));
  for (const demand of demands) existing.get(demand.from)?.set(demand.to, demand);
  const agreed = (['protection', 'gbps', 'width'] as const).filter(
    (field) => demands[0]?.[field] !== undefined && demands.every((demand) => demand[field] === demands[0][field]),
  );
  const shared = Object.fromEntries(agreed.map((field) => [field, demands[0][field]]));
  const nextId = idMaker('d', demands);

  const mesh: Demand[] = [];
  for (const [fromIndex, { id: from }] of nodes.entries()) {
    for (const [toIndex, { id: to }] of nodes.entries()) {
      if (traffic === 'simplex' ? toIndex === fromIndex : toIndex <= fromIndex) continue;
      const known = existing.get(from)?.get(to) ?? (traffic === 'duplex' ? existing.get(to)?.get(from) : undefined);
      if (known) mesh.push(known.count === 1 ? known : { ...known, count: 1 });
      else mesh.push({ id: nextId(), from, to, count: 1, ...shared });
    }
  }
  return mesh;
}
