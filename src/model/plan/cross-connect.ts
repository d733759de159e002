import type { Design, Hop, Link } from '../design.ts';
import type { LinkUse, NamedLightpath, Usage } from './usage.ts';

/** One wavelength of one fibre, where it meets a node. */
export interface Port extends Hop {
  /** The node at the link's far end. */
  neighbour: string;
}

/** A duplex lightpath is both added and dropped at each end, and passes through both ways. */
export type CrossConnectAction = 'add' | 'drop' | 'add/drop' | 'pass-through' | 'convert' | 'regenerate';

/** What a node does with one route. An added channel has no way in, and a dropped one no way out. */
export interface CrossConnect {
  action: CrossConnectAction;
  owner: NamedLightpath;
  onBackup: boolean;
  incoming?: Port;
  outgoing?: Port;
}

/** A node's configuration, by wavelength. */
export function crossConnectsAt(design: Design, usage: Usage, node: string): CrossConnect[] {
  const byRoute = new Map<number, Omit<CrossConnect, 'action'>>();
  function record(link: Link, { owner, hop, backward, onBackup }: LinkUse): void {
    const route = 2 * owner.index + Number(onBackup);
    const ports = byRoute.get(route) ?? { owner, onBackup };
    const leaves = (link.from === node) !== backward;
    ports[leaves ? 'outgoing' : 'incoming'] = { ...hop, neighbour: link.from === node ? link.to : link.from };
    byRoute.set(route, ports);
  }
  for (const link of design.links) {
    if (link.from === node || link.to === node) for (const use of usage.byLink.get(link.id) ?? []) record(link, use);
  }
  return [...byRoute.values()]
    .map((ports) => withAction(design, ports))
    .sort(
      (one, other) => firstPort(one).wavelength - firstPort(other).wavelength || one.owner.index - other.owner.index,
    );
}

export function firstPort({ incoming, outgoing }: CrossConnect): Port {
  return (incoming ?? outgoing)!;
}

function withAction({ traffic }: Design, ports: Omit<CrossConnect, 'action'>): CrossConnect {
  const { incoming, outgoing } = ports;
  if (incoming && outgoing) {
    if (outgoing.regenerated) return { ...ports, action: 'regenerate' };
    return { ...ports, action: incoming.wavelength === outgoing.wavelength ? 'pass-through' : 'convert' };
  }
  if (traffic === 'simplex') return { ...ports, action: outgoing ? 'add' : 'drop' };
  const port = incoming ?? outgoing;
  return { ...ports, action: 'add/drop', incoming: port, outgoing: port };
}
