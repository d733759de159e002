import { byId, type Demand, type Link, type Mode, type NetworkNode } from '../../model/design.ts';
import { linkLoad, routeNodes } from '../../model/plan/usage.ts';
import { nodeName } from '../../model/presentation/wording.ts';
import { joinNames } from '../name-list.ts';
import type { Cell } from './csv.ts';
import { linkLabel, routeLabel, yesOrBlank, type Subject, type Table } from './table.ts';

/** By heading, how an item gives its cell. */
type Fields<Item> = Record<string, (item: Item) => Cell>;

/** The `optional` columns come last, and only those in which some item has something. */
function tableOf<Item>(
  title: string,
  items: readonly Item[],
  always: Fields<Item>,
  optional: Fields<Item> = {},
): Table {
  const used = Object.entries(optional).filter(([, cellOf]) => items.some((item) => cellOf(item) !== undefined));
  const columns = [...Object.entries(always), ...used];
  return {
    title,
    headings: columns.map(([heading]) => heading),
    rows: () => items.map((item) => columns.map(([, cellOf]) => cellOf(item))),
  };
}

export function nodeTable({ design }: Subject): Table {
  const always: Fields<NetworkNode> = {
    Id: ({ id }) => id,
    Name: ({ id }) => nodeName(design, id),
    Latitude: ({ lat }) => lat,
    Longitude: ({ lon }) => lon,
    x: ({ x }) => x,
    y: ({ y }) => y,
    Converter: ({ converter }) => yesOrBlank(converter),
  };
  return tableOf('Nodes', design.nodes, always, { Regenerator: ({ regenerator }) => yesOrBlank(regenerator) });
}

/** In simplex, a link's use is that of its busier direction. */
export function linkTable(subject: Subject): Table {
  const { design, usage } = subject;
  const loads = new Map(design.links.map((link) => [link, design.plan && linkLoad(design, usage, link)]));
  const always: Fields<Link> = {
    Link: (link) => linkLabel(subject, link),
    From: ({ from }) => nodeName(design, from),
    To: ({ to }) => nodeName(design, to),
    Fibres: ({ fibres }) => fibres,
    km: ({ lengthKm }) => lengthKm,
    Used: (link) => loads.get(link)?.used,
    'Room for': (link) => loads.get(link)?.capacity,
    Reserved: ({ reserved }) => reserved?.join(', '),
    'Risk groups': ({ riskGroups }) => riskGroups && joinNames(riskGroups),
    'Fibre cost': ({ fibreCost }) => fibreCost,
  };
  return tableOf('Links', design.links, always, { 'Loss dB': ({ lossDb }) => lossDb });
}

export function demandTable(subject: Subject): Table {
  const { design } = subject;
  const nodeList = (ids: string[] | undefined): Cell => ids && joinNames(ids.map((id) => nodeName(design, id)));
  const always: Fields<Demand> = {
    Demand: ({ id }) => id,
    From: ({ from }) => nodeName(design, from),
    To: ({ to }) => nodeName(design, to),
    Lightpaths: ({ count }) => count,
    Protection: ({ protection }) => protection,
  };
  return tableOf('Demands', design.demands, always, {
    Name: ({ name }) => name,
    'Gb/s': ({ gbps }) => gbps,
    Width: ({ width }) => width,
    Via: ({ via }) => nodeList(via),
    'Avoid nodes': ({ avoid }) => nodeList(avoid?.nodes),
    'Avoid links': ({ avoid }) => avoid?.links && linkList(subject, avoid.links),
    'Max km': ({ maxKm }) => maxKm,
    Routes: ({ from, routes }) => routes?.map((links) => givenRoute(subject, from, links)).join('; '),
    Diversity: ({ diversity }) => diversity,
  });
}

/** A link that has been deleted goes by its id. */
function linkList(subject: Subject, ids: readonly string[]): string {
  const links = byId(subject.design.links);
  return joinNames(ids.map((id) => (links.has(id) ? linkLabel(subject, links.get(id)!) : id)));
}

/** By its nodes, as in the schedule. One that is not connected has no such form, so its links are listed. */
function givenRoute(subject: Subject, from: string, ids: readonly string[]): string {
  const links = byId(subject.design.links);
  if (!ids.every((id) => links.has(id))) return linkList(subject, ids);
  const hops = ids.map((link) => ({ link }));
  const nodes = routeNodes(subject.design, from, hops);
  const isConnected = ids.every((id, at) => [links.get(id)!.from, links.get(id)!.to].includes(nodes[at]));
  return isConnected ? routeLabel(subject, from, hops) : linkList(subject, ids);
}

export function modeTable({ design }: Subject): Table {
  return tableOf<Mode>('Modes', design.modes ?? [], {
    Mode: ({ name }) => name,
    'Gb/s': ({ gbps }) => gbps,
    Slots: ({ slots }) => slots,
    'Reach km': ({ reachKm }) => reachKm,
    'OSNR dB': ({ osnrDb }) => osnrDb,
    GBd: ({ gbaud }) => gbaud,
    Cost: ({ cost }) => cost,
  });
}
