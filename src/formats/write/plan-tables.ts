import { lanesOfLink, type Lane } from '../../model/plan/conflict-graph.ts';
import { crossConnectsAt, type Port } from '../../model/plan/cross-connect.ts';
import { byId, type Hop } from '../../model/design.ts';
import { rounded } from '../../model/geography/geography.ts';
import { channelOf, gridOf } from '../../model/optics/grid.ts';
import { routesOf } from '../../model/plan/plan.ts';
import { segmentsOf } from '../../model/plan/segment.ts';
import { routeKm, routeNodes, type NamedLightpath } from '../../model/plan/usage.ts';
import { blockedReason } from '../../model/presentation/blocked-reason.ts';
import { counted, nodeName } from '../../model/presentation/wording.ts';
import type { Cell } from './csv.ts';
import { CHANNEL_HEADINGS, channelCells, linkLabel, yesOrBlank, type Subject, type Table } from './table.ts';

/** A row per route, then one per demand with blocked lightpaths. A lightpath has the same number in every table. */
export function scheduleTable(subject: Subject): Table {
  const { design, usage } = subject;
  const routeHeadings = [...CHANNEL_HEADINGS, 'Hops', 'km', 'Route', 'Fibres', 'Locked'];
  function* rows(): Generator<Cell[]> {
    for (const owner of usage.lightpaths) {
      for (const hops of routesOf(owner.lightpath)) yield scheduleRow(subject, owner, hops);
    }
    for (const blocked of design.plan?.blocked ?? []) {
      const { demand, count } = blocked;
      const { from, to } = byId(design.demands).get(demand)!;
      const ends = [nodeName(design, from), nodeName(design, to)];
      const note = `${counted(count, 'lightpath')}. ${blockedReason(design, blocked)}`;
      yield [undefined, demand, ...ends, 'blocked', ...routeHeadings.map(() => undefined), note];
    }
  }
  return { title: 'Schedule', headings: ['Lightpath', 'Demand', 'From', 'To', 'Role', ...routeHeadings, 'Note'], rows };
}

function scheduleRow(subject: Subject, { index, demand, lightpath }: NamedLightpath, hops: Hop[]): Cell[] {
  const { design, parallel } = subject;
  const stops = routeNodes(design, demand.from, hops).map((node) => nodeName(design, node));
  const steps = hops.map(({ link }, at) => stops[at + 1] + (parallel.has(link) ? ` (by ${link})` : ''));
  const km = routeKm(design, hops);
  return [
    index + 1,
    demand.id,
    stops[0],
    stops.at(-1),
    roleOf(hops === lightpath.backup),
    ...channelCells(subject, hops[0].wavelength),
    hops.length,
    km && rounded(km, 3),
    [stops[0], ...steps].join(' → '),
    hops.map((hop) => hop.fibre).join(', '),
    yesOrBlank(lightpath.locked),
    conversionNote(subject, hops, stops),
  ];
}

function conversionNote({ design }: Subject, hops: readonly Hop[], stops: readonly string[]): string | undefined {
  const changes = segmentsOf(hops)
    .slice(1)
    .map(({ start }) => {
      const { wavelength } = hops[start];
      const channel = channelOf(gridOf(design), wavelength)?.name ?? 'off grid';
      return `to wavelength ${wavelength} (${channel}) at ${stops[start]}`;
    });
  return changes.length > 0 ? `Converted ${changes.join(', then ')}.` : undefined;
}

function roleOf(onBackup: boolean): string {
  return onBackup ? 'backup' : 'working';
}

function ownerCells({ index, name, lightpath }: NamedLightpath): Cell[] {
  return [index + 1, name, yesOrBlank(lightpath.locked)];
}

const OWNER_HEADINGS = ['Lightpath', 'Ends', 'Locked'];

/** A row per wavelength in use on each fibre, per reserved wavelength, and per link that carries nothing. */
export function perLinkTable(subject: Subject): Table {
  const { design, usage } = subject;
  function* rows(): Generator<Cell[]> {
    for (const link of design.links)
      for (const lane of lanesOfLink(design, usage, link)) yield* laneRows(subject, lane);
  }
  return {
    title: 'Per link',
    headings: ['Link', 'From', 'To', 'Fibre', ...CHANNEL_HEADINGS, 'Role', ...OWNER_HEADINGS],
    rows,
  };
}

function laneRows(subject: Subject, { link, backward, uses }: Lane): Cell[][] {
  const ends = (backward ? [link.to, link.from] : [link.from, link.to]).map((node) => nodeName(subject.design, node));
  const label = linkLabel(subject, link);
  const row = (fibre: Cell, wavelength: number | undefined, role: string, owner?: NamedLightpath): Cell[] => [
    label,
    ...ends,
    fibre,
    ...channelCells(subject, wavelength),
    role,
    ...(owner ? ownerCells(owner) : OWNER_HEADINGS.map(() => undefined)),
  ];
  const used = uses
    .toSorted((one, other) => one.hop.fibre - other.hop.fibre || one.hop.wavelength - other.hop.wavelength)
    .map(({ hop, onBackup, owner }) => row(hop.fibre, hop.wavelength, roleOf(onBackup), owner));
  if (used.length === 0) used.push(row(undefined, undefined, link.fibres > 0 ? 'idle' : 'no fibres'));
  const reserved = [...new Set(link.reserved)].sort((one, other) => one - other);
  return used.concat(reserved.map((wavelength) => row('all', wavelength, 'reserved')));
}

/** A row per route at each node that it touches. */
export function crossConnectTable(subject: Subject): Table {
  const { design, usage } = subject;
  const labels = new Map(design.links.map((link) => [link.id, linkLabel(subject, link)]));
  const portHeadings = (way: string): string[] =>
    ['Link', 'Fibre', ...CHANNEL_HEADINGS].map((heading) => `${heading} ${way}`);
  const portCells = (port: Port | undefined): Cell[] => [
    port && labels.get(port.link),
    port?.fibre,
    ...channelCells(subject, port?.wavelength),
  ];
  function* rows(): Generator<Cell[]> {
    for (const { id } of design.nodes) {
      for (const { action, incoming, outgoing, owner, onBackup } of crossConnectsAt(design, usage, id)) {
        const ports = [...portCells(incoming), ...portCells(outgoing)];
        yield [nodeName(design, id), action, ...ports, roleOf(onBackup), ...ownerCells(owner)];
      }
    }
  }
  return {
    title: 'Cross-connects',
    headings: ['Node', 'Action', ...portHeadings('in'), ...portHeadings('out'), 'Role', ...OWNER_HEADINGS],
    rows,
  };
}

export function blockedTable({ design }: Subject): Table {
  return {
    title: 'Blocked',
    headings: ['Demand', 'From', 'To', 'Blocked', 'Reason'],
    rows: () =>
      (design.plan?.blocked ?? []).map((blocked) => {
        const { demand, count } = blocked;
        const { from, to } = byId(design.demands).get(demand)!;
        return [demand, nodeName(design, from), nodeName(design, to), count, blockedReason(design, blocked)];
      }),
  };
}
