import { byId, type Demand, type Design, type Hop } from '../design.ts';
import { KM_TOLERANCE } from '../optics/transmissions.ts';
import { routeNodes } from '../plan/usage.ts';
import { demandName, formatNumber, linkName, listed, nodeName } from '../presentation/wording.ts';

// What a connected route does against its demand's own constraints. Each fault finishes "Lightpath A ↔ B: …".

export function avoidanceFault(design: Design, { from, avoid }: Demand, hops: readonly Hop[]): string | undefined {
  if (!avoid) return undefined;
  const node = routeNodes(design, from, hops).find((id) => avoid.nodes?.includes(id));
  if (node !== undefined) return `it passes ${nodeName(design, node)}, which it must avoid`;
  const hop = hops.find(({ link }) => avoid.links?.includes(link));
  return hop && `it takes link ${linkName(design, byId(design.links).get(hop.link)!)}, which it must avoid`;
}

export function latencyFault(design: Design, { maxKm }: Demand, hops: readonly Hop[]): string | undefined {
  if (maxKm === undefined) return undefined;
  const km = hops.reduce((sum, hop) => sum + (byId(design.links).get(hop.link)!.lengthKm ?? 0), 0);
  if (km <= maxKm + KM_TOLERANCE) return undefined;
  return `its ${formatNumber(km)} km exceed its demand's limit of ${formatNumber(maxKm)} km`;
}

/** Via nodes and given routes, which bind the working route alone. */
export function steeringFault(design: Design, { from, via, routes }: Demand, hops: readonly Hop[]): string | undefined {
  if (
    via &&
    !isSameList(
      via,
      routeNodes(design, from, hops).filter((id) => via.includes(id)),
    )
  ) {
    const names = listed(via.map((id) => nodeName(design, id)));
    return `it does not go via ${names}${via.length > 1 ? ', in that order' : ''}`;
  }
  if (!routes) return undefined;
  const links = hops.map(({ link }) => link);
  return routes.some((route) => isSameList(route, links)) ? undefined : "it takes none of its demand's given routes";
}

function isSameList(one: readonly string[], other: readonly string[]): boolean {
  return one.length === other.length && one.every((item, at) => item === other[at]);
}

/** Which demand of each diversity group has its working route on each link and risk group. */
export class DiversityLedger {
  private readonly design: Design;
  private readonly owners = new Map<string, Demand>();

  constructor(design: Design) {
    this.design = design;
  }

  faultOf(demand: Demand, hops: readonly Hop[]): string | undefined {
    if (!demand.diversity) return undefined;
    for (const { key, name } of this.risksOf(demand, hops)) {
      const owner = this.owners.get(key) ?? demand;
      if (owner === demand) continue;
      return `it shares ${name} with ${demandName(this.design, owner)}, though both are in the diversity group "${demand.diversity}"`;
    }
    return undefined;
  }

  add(demand: Demand, hops: readonly Hop[]): void {
    if (demand.diversity) for (const { key } of this.risksOf(demand, hops)) this.owners.set(key, demand);
  }

  private risksOf({ diversity }: Demand, hops: readonly Hop[]): { key: string; name: string }[] {
    return hops.flatMap((hop) => {
      const link = byId(this.design.links).get(hop.link)!;
      return [
        { key: JSON.stringify([diversity, 'link', link.id]), name: `link ${linkName(this.design, link)}` },
        ...(link.riskGroups ?? []).map((group) => ({
          key: JSON.stringify([diversity, 'group', group]),
          name: `risk group "${group}"`,
        })),
      ];
    });
  }
}
