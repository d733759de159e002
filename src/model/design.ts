/** The design file's contents. docs/file-formats.md describes each field; stored files depend on all of them. */
export interface Design {
  format: 'lightloom';
  version: 1;
  name: string;
  traffic: Traffic;
  nodes: NetworkNode[];
  links: Link[];
  demands: Demand[];
  /** The demands are a full mesh that follows the nodes as they are drawn. */
  fullMesh?: boolean;
  /** The highest usable wavelength. */
  channels?: number;
  grid?: Grid;
  routing?: RoutingLimits;
  /** Present only while it passes the verifier. */
  plan?: Plan;
  /** What is left of a plan that an edit outdated: the next solve starts from it, and its locked lightpaths bind. */
  outdated?: { lightpaths: Lightpath[] };
}

export type Traffic = 'duplex' | 'simplex';

export interface NetworkNode {
  id: string;
  name: string;
  x: number;
  y: number;
  lat?: number;
  lon?: number;
  converter?: boolean;
}

export interface Link {
  id: string;
  from: string;
  to: string;
  /** Zero is an empty duct, which carries nothing until it is given a fibre. */
  fibres: number;
  lengthKm?: number;
  /** Wavelengths closed on all of the link's fibres. */
  reserved?: number[];
  riskGroups?: string[];
  fibreCost?: number;
}

export interface Demand {
  id: string;
  from: string;
  to: string;
  count: number;
  protection?: Protection;
}

export type Protection = 'link' | 'node';

export interface RoutingLimits {
  /** How many hops longer than the shortest a route may be. Protected demands are exempt. */
  extraHops?: number;
  maxKm?: number;
}

/** Where wavelength 1, 2, … lie in the spectrum. Frequencies are whole MHz, since decimal THz do not add up exactly. */
export type Grid = { kind: 'dwdm'; firstMHz: number; spacingMHz: number; count: number } | { kind: 'cwdm' };

export interface Plan {
  /** The highest wavelength used. */
  wavelengths: number;
  lightpaths: Lightpath[];
  blocked: Blocked[];
  bound?: Bound;
  madeBy?: Provenance;
}

export interface Lightpath {
  demand: string;
  /** In order from the demand's `from`. */
  hops: Hop[];
  backup?: Hop[];
  locked?: boolean;
}

export interface Hop {
  link: string;
  fibre: number;
  wavelength: number;
}

export interface Blocked {
  demand: string;
  count: number;
  reason: string;
  cause?: BlockedCause;
  /** With the cause `full`: the links that stand in the way. */
  links?: string[];
}

export type BlockedCause = 'no-route' | 'out-of-reach' | 'no-disjoint-pair' | 'search-gave-up' | 'full';

/** A proven minimum number of wavelengths for the lightpaths that the plan carries. */
export interface Bound {
  value: number;
  kind: 'prices' | 'exact';
  /** Whole numbers by link id; `[forward, backward]` in simplex. Beside `exact` they prove a lower figure. */
  prices?: Prices;
  /** With `exact`: a checksum of the design that was searched. Other programs may leave it out. */
  fingerprint?: string;
}

export type Prices = Record<string, number | [number, number]>;

export interface Provenance {
  method: string;
  parameters: Record<string, number | string | boolean>;
  seed: number;
}

export function createDesign(name = 'Untitled'): Design {
  return {
    format: 'lightloom',
    version: 1,
    name,
    traffic: 'duplex',
    nodes: [],
    links: [],
    demands: [],
    fullMesh: true,
  };
}

export function countLightpaths(design: Pick<Design, 'demands'>): number {
  return design.demands.reduce((sum, demand) => sum + demand.count, 0);
}

export function countFibres(design: Pick<Design, 'links'>): number {
  return design.links.reduce((sum, link) => sum + link.fibres, 0);
}

const indexes = new WeakMap<object, Map<string, unknown>>();

/** Items by id. Designs are immutable, so each list is indexed once; never pass a list that may still change. */
export function byId<Item extends { id: string }>(items: readonly Item[]): ReadonlyMap<string, Item> {
  if (!indexes.has(items)) indexes.set(items, new Map(items.map((item) => [item.id, item])));
  return indexes.get(items) as Map<string, Item>;
}
