import type { Design, Link, NetworkNode } from '../../model/design.ts';
import { parallelLinks, withDistinctNames } from '../../model/presentation/distinct-names.ts';
import { isFlexible } from '../../model/optics/grid.ts';
import { indexUsage } from '../../model/plan/usage.ts';
import { joinNames } from '../name-list.ts';

/** The attributes of the graph formats, with their GraphML types. */
export const ATTRIBUTE_TYPES = {
  node: {
    label: 'string',
    name: 'string',
    x: 'double',
    y: 'double',
    lat: 'double',
    lon: 'double',
    converter: 'boolean',
    regenerator: 'boolean',
  },
  edge: {
    fibres: 'int',
    lengthKm: 'double',
    reserved: 'string',
    riskGroups: 'string',
    fibreCost: 'double',
    lightpaths: 'int',
    lossDb: 'double',
  },
} as const;

export type Value = string | number | boolean;
type Attributes<Kind extends 'node' | 'edge'> = Record<keyof (typeof ATTRIBUTE_TYPES)[Kind], Value | undefined>;

/** The network as GraphML, GML and node-link JSON all describe it. */
export interface AttributedGraph {
  nodes: { id: string; attributes: [string, Value][] }[];
  edges: { id: string; source: string; target: string; attributes: [string, Value][] }[];
  /** Of the graph as a whole, as the design file has them. */
  settings: [string, string | object][];
  multigraph: boolean;
  warnings: string[];
}

const NETWORK_ONLY = 'This format holds the nodes and links only. Save the design file to keep its demands and plan.';
const NO_PLAN = 'This format holds the circuits as data that few programs read, and no plan. Save the design file too.';
const CIRCUIT_FIELDS = ['name', 'gbps', 'width', 'via', 'routes', 'avoid', 'maxKm', 'diversity'] as const;

/** GraphML and GML have no lists, so there such a setting is JSON in a string. */
export function settingText(value: string | object): string {
  return typeof value === 'string' ? value : JSON.stringify(value);
}

export function attributedGraph(design: Design): AttributedGraph {
  const { aim, modes, line, grid, demands } = design;
  const hasCircuits = demands.some((demand) => CIRCUIT_FIELDS.some((field) => demand[field] !== undefined));
  const traffic = hasCircuits && design.traffic === 'simplex' && design.traffic;
  const settings = { traffic, aim, grid: isFlexible(design) && grid, modes, line, circuits: hasCircuits && demands };
  // NetworkX knows a GML node by its label, so labels must differ where names do not.
  const labelled = withDistinctNames(design).nodes;
  const usage = design.plan && indexUsage(design, design.plan.lightpaths);
  return {
    nodes: design.nodes.map((node, index) => ({
      id: node.id,
      attributes: present(nodeAttributes(node, labelled[index].name || node.id)),
    })),
    edges: design.links.map((link) => ({
      id: link.id,
      source: link.from,
      target: link.to,
      attributes: present(linkAttributes(link, usage?.byLink.get(link.id)?.length)),
    })),
    settings: Object.entries(settings).flatMap(([name, value]) => (value ? [[name, value]] : [])),
    multigraph: parallelLinks(design).size > 0,
    warnings: design.demands.length > 0 && !design.fullMesh ? [settings.circuits ? NO_PLAN : NETWORK_ONLY] : [],
  };
}

function nodeAttributes(
  { name, x, y, lat, lon, converter, regenerator }: NetworkNode,
  label: string,
): Attributes<'node'> {
  return { label, name, x, y, lat, lon, converter: converter || undefined, regenerator: regenerator || undefined };
}

function linkAttributes(link: Link, lightpaths: number | undefined): Attributes<'edge'> {
  const { fibres, lengthKm, fibreCost, lossDb } = link;
  const reserved = link.reserved?.join(', ') || undefined;
  const riskGroups = joinNames(link.riskGroups ?? []) || undefined;
  return { fibres, lengthKm, reserved, riskGroups, fibreCost, lightpaths, lossDb };
}

function present(attributes: Record<string, Value | undefined>): [string, Value][] {
  return Object.entries(attributes).filter((entry): entry is [string, Value] => entry[1] !== undefined);
}
