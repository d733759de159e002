import type { Demand, Design, Traffic } from '../../../model/design.ts';
import { applyEdit } from '../../../model/edits/apply.ts';
import { needsVersion2 } from '../../../model/file/versions.ts';
import { idMaker } from '../../../model/ids.ts';
import { InputError } from '../../../model/input-error.ts';
import { checkLimit, checkLimits } from '../../../model/limits.ts';
import { isFlexible } from '../../../model/optics/grid.ts';
import { lockedLightpaths } from '../../../model/plan/plan.ts';
import { counted, listed } from '../../../model/presentation/wording.ts';
import type { Part } from '../part.ts';
import type { DemandRecord, Records } from '../records.ts';
import type { NamedLink } from './circuit-routes.ts';
import { steered, type Circuit } from './circuits.ts';
import { buildDemands, type Request } from './demands.ts';
import { doubtDesign } from './doubts.ts';
import { buildLinks } from './links.ts';
import { matchDemands } from './match.ts';
import type { Named } from './node-finder.ts';
import { NodeSet } from './nodes.ts';
import { placeNetwork } from './places.ts';
import { replaceDemands } from './replace-demands.ts';
import { withGridFor, withPinsLocked } from './spectrum.ts';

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
  const namedLinks = own
    .flatMap((records) =>
      records.part.run(() =>
        buildLinks(records, nodeSet.resolve(records, records.links, Boolean(records.typedEnds)), nodeSet.nodes),
      ),
    )
    .map((link, index) => ({ id: `l${index + 1}`, ...link }));
  checkLimit('links', namedLinks.length);
  const links = namedLinks.map(({ aliases: _aliases, ...link }) => link);

  const withTraffic = parts.filter(({ demands }) => demands.length > 0);
  const added = withTraffic.filter(({ part }) => part.file !== main.part.file);
  const hasBoth = networks.length > 0 && added.length > 0 && added.length < withTraffic.length;
  const wanted = hasBoth && whole.choose('existing', 'keep') === 'replace' ? added : withTraffic;
  const requests = wanted.flatMap((records) =>
    records.part.run(() => {
      const resolved = own.includes(records)
        ? nodeSet.resolve(records, records.demands, networks.length === 0)
        : matchDemands(records, nodeSet.nodes, 'the network');
      return requestsOf(records, resolved, traffic);
    }),
  );

  const network: Design = {
    format: 'lightloom',
    version: 1,
    name: main.name?.trim() || main.part.file.replace(/(?<=.)\.\w+$/, ''),
    traffic,
    ...main.constraints,
    ...placeNetwork((own.find(({ nodes }) => nodes.length > 0) ?? main).part, nodeSet.nodes, links),
    demands: [],
  };
  const names = { nodes: nodeSet.nodes, links: namedLinks };
  const built = withCircuits(whole, network, withIds(requests, []), names, Boolean(main.constraints));
  const design: Design = needsVersion2(built) ? { ...built, version: 2 } : built;
  checkLimits(design);
  doubtDesign(whole, main, design);
  return design;
}

/** The design with the traffic of the parts. A full mesh only stood in for traffic, and so gives way unless it has locks. */
export function joinTraffic(whole: Part, base: Design, parts: Records[], where: string): Design {
  const locks = lockedLightpaths(base).length;
  const usual = base.fullMesh && locks === 0 ? 'replace' : 'keep';
  const kept = base.demands.length > 0 && whole.choose('existing', usual) === 'keep' ? base.demands : [];
  if (locks > 0 && kept.length === 0)
    whole.warn(`The replaced demands had ${counted(locks, 'locked lightpath')}, which went with them.`);
  const stated = kept.length > 0 ? undefined : parts.find((records) => records.traffic)?.traffic;
  const traffic: Traffic = whole.choose('traffic', stated ?? base.traffic);
  const added = parts.flatMap((records) =>
    records.part.run(() => requestsOf(records, matchDemands(records, base.nodes, where), traffic)),
  );
  const network = applyEdit(base, (draft) => {
    draft.traffic = traffic;
    replaceDemands(draft, kept);
  });
  // No new demand takes an old one's id, or it would inherit that demand's lightpaths.
  const { demands, ...rest } = withCircuits(whole, network, withIds(added, base.demands), base, false);
  return applyEdit({ ...rest, demands: network.demands }, (draft) => void (draft.demands = demands));
}

function requestsOf(records: Records, resolved: DemandRecord[], traffic: Traffic): (Request & { part: Part })[] {
  return buildDemands(records, resolved, traffic).map((request) => ({ ...request, part: records.part }));
}

function withIds(requests: (Request & { part: Part })[], taken: Demand[]): Circuit[] {
  const nextId = idMaker('d', taken);
  return requests.map((request) => ({ ...request, demand: { id: nextId(), ...request.demand } }));
}

/** The network with these demands too, bound to their routes and frequencies, on a grid that can hold them. */
function withCircuits(
  whole: Part,
  network: Design,
  unsteered: Circuit[],
  names: { nodes: readonly Named[]; links: NamedLink[] },
  isGridStated: boolean,
): Design {
  const requests = unsteered.map(({ request }) => request);
  const tuned = isGridStated ? network : withGridFor(whole, network, requests);
  const circuits = steered(unsteered, tuned, names.nodes, names.links).map((circuit) => {
    const width = isFlexible(tuned) ? (circuit.request.pins?.[0].m ?? circuit.request.spacing) : undefined;
    return width ? { ...circuit, demand: { ...circuit.demand, width } } : circuit;
  });
  return withPinsLocked({ ...tuned, demands: [...tuned.demands, ...circuits.map(({ demand }) => demand)] }, circuits);
}

function checkOneNetwork(parts: Records[]): void {
  const files = new Set(parts.filter(({ links }) => links.length > 0).map(({ part }) => part.file));
  if (files.size < 2) return;
  throw new InputError(
    `${listed([...files])} each hold a network, and a design has one. Open them in turn, or read a table as traffic.`,
  );
}
