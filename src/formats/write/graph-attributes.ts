import type { Design, Link, NetworkNode } from '../../model/design.ts';
import { parallelLinks, withDistinctNames } from '../../model/presentation/distinct-names.ts';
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
  },
  edge: {
    fibres: 'int',
    lengthKm: 'double',
    reserved: 'string',
    riskGroups: 'string',
    fibreCost: 'double',
    lightpaths: 'int',
  },
} as const;

export type Value = string | number | boolean;
type Attributes<Kind extends 'node' | 'edge'> = Record<keyof (typeof ATTRIBUTE_TYPES)[Kind], Value | undefined>;

/** The network as GraphML, GML and node-link JSON all describe it. */
export interface AttributedGraph {
  nodes: { id: string; attributes: [string, Value][] }[];
  edges: { id: string; source: string; target: string; attributes: [string, Value][] }[];
  multigraph: boolean;
  warnings: string[];
}

const NETWORK_ONLY = 'This format holds the nodes and links only. Save the design file to keep its demands and plan.';

export function attributedGraph(design: Design): AttributedGraph {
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
    multigraph: parallelLinks(design).size > 0,
    warnings: design.demands.length > 0 && !design.fullMesh ? [NETWORK_ONLY] : [],
  };
}

function nodeAttributes({ name, x, y, lat, lon, converter }: NetworkNode, label: string): Attributes<'node'> {
  return { label, name, x, y, lat, lon, converter: converter || undefined };
}

function linkAttributes(link: Link, lightpaths: number | undefined): Attributes<'edge'> {
  const { fibres, lengthKm, fibreCost } = link;
  const reserved = link.reserved?.join(', ') || undefined;
  const riskGroups = joinNames(link.riskGroups ?? []) || undefined;
  return { fibres, lengthKm, reserved, riskGroups, fibreCost, lightpaths };
}

function present(attributes: Record<string, Value | undefined>): [string, Value][] {
  return Object.entries(attributes).filter((entry): entry is [string, Value] => entry[1] !== undefined);
}
