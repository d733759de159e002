import type { Demand, Design, Traffic } from '../../../model/design.ts';
import { applyEdit } from '../../../model/edits/apply.ts';
import { idMaker } from '../../../model/ids.ts';
import { InputError } from '../../../model/input-error.ts';
import { checkLimit, checkLimits } from '../../../model/limits.ts';
import { counted, listed } from '../../../model/presentation/wording.ts';
import type { Part } from '../part.ts';
import type { Records } from '../records.ts';
import { buildDemands } from './demands.ts';
import { buildLinks } from './links.ts';
import { matchDemands } from './match.ts';
import { NodeSet } from './nodes.ts';
import { placeNetwork } from './places.ts';

export function isTrafficOnly({ links, demands }: Records): boolean {
  return links.length === 0 && demands.length > 0;
}

/** Makes a new design from the parts, by the rules that hold for every format. */
export function buildDesign(whole: Part, parts: Records[]): Design {
  const networks = parts.filter((records) => !isTrafficOnly(records));
  const own = networks.length > 0 ? networks : parts;
  const main = own.find(({ links }) => links.length > 0) ?? own[0];
  checkOneNetwork(parts);
  const traffic = whole.choose('traffic', parts.find((records) => records.traffic)?.traffic ?? 'duplex');

  const nodeSet = new NodeSet(own);
  const links = own
    .flatMap((records) =>
      records.part.run(() => buildLinks(records, nodeSet.resolve(records, records.links, Boolean(records.typedEnds)))),
    )
    .map((link, index) => ({ id: `l${index + 1}`, ...link }));
  checkLimit('links', links.length);

  const demands = parts.flatMap((records) =>
    records.part.run(() => {
      if (records.demands.length === 0) return [];
      const resolved = own.includes(records)
        ? nodeSet.resolve(records, records.demands, networks.length === 0)
        : matchDemands(records, nodeSet.nodes, 'the network');
      return buildDemands(records, resolved, traffic);
    }),
  );

  const design: Design = {
    format: 'lightloom',
    version: 1,
    name: main.name?.trim() || main.part.file.replace(/(?<=.)\.\w+$/, ''),
    traffic,
    ...main.constraints,
    ...placeNetwork((own.find(({ nodes }) => nodes.length > 0) ?? main).part, nodeSet.nodes, links),
    demands: withIds(demands, []),
  };
  checkLimits(design);
  warnOfGaps(whole, design);
  return design;
}

/** The design with the traffic of the parts. A full mesh only stood in for traffic, and so gives way to it. */
export function joinTraffic(whole: Part, base: Design, parts: Records[], where: string): Design {
  const hasOwnTraffic = !base.fullMesh && base.demands.length > 0;
  const kept = hasOwnTraffic && whole.choose('existing', 'keep') === 'keep' ? base.demands : [];
  const stated = kept.length > 0 ? undefined : parts.find((records) => records.traffic)?.traffic;
  const traffic: Traffic = whole.choose('traffic', stated ?? base.traffic);
  const added = parts.flatMap((records) =>
    records.part.run(() => buildDemands(records, matchDemands(records, base.nodes, where), traffic)),
  );
  return applyEdit(base, (draft) => {
    delete draft.fullMesh;
    draft.traffic = traffic;
    // No new demand takes an old one's id, or it would inherit that demand's lightpaths.
    draft.demands = [...kept, ...withIds(added, base.demands)];
  });
}

function withIds(demands: Omit<Demand, 'id'>[], taken: Demand[]): Demand[] {
  const nextId = idMaker('d', taken);
  return demands.map((demand) => ({ id: nextId(), ...demand }));
}

function checkOneNetwork(parts: Records[]): void {
  const files = new Set(parts.filter(({ links }) => links.length > 0).map(({ part }) => part.file));
  if (files.size < 2) return;
  throw new InputError(
    `${listed([...files])} each hold a network, and a design has one. Open them in turn, or read a table as traffic.`,
  );
}

function warnOfGaps(whole: Part, { nodes, links, demands }: Design): void {
  if (nodes.length === 0) return whole.warn('There are no nodes in this network.');
  if (links.length === 0) {
    const remedy = demands.length > 0 ? 'Open the traffic together with its network.' : 'Add some before solving.';
    return whole.warn(`There are no links. ${remedy}`);
  }
  const parents = new Map<string, string>();
  const rootOf = (node: string): string => {
    let root = node;
    while (parents.has(root)) root = parents.get(root)!;
    if (root !== node) parents.set(node, root);
    return root;
  };
  for (const { from, to } of links) if (rootOf(from) !== rootOf(to)) parents.set(rootOf(from), rootOf(to));
  const pieces = nodes.length - parents.size;
  if (pieces > 1)
    whole.warn(`The network is in ${counted(pieces, 'separate part')}; demands between them will be blocked.`);
}
