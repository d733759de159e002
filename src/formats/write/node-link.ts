import type { Design } from '../../model/design.ts';
import { attributedGraph } from './graph-attributes.ts';
import { jsonWithItemLines } from './json-lines.ts';
import type { Content } from './writer.ts';

export function writeNodeLink(design: Design): Content[] {
  const { nodes, edges, settings, multigraph, warnings } = attributedGraph(design);
  const links = edges.map(({ attributes, ...ends }) => ({ ...ends, ...Object.fromEntries(attributes) }));
  const data = jsonWithItemLines({
    directed: false,
    multigraph,
    graph: { name: design.name, ...Object.fromEntries(settings) },
    nodes: nodes.map(({ id, attributes }) => ({ id, ...Object.fromEntries(attributes) })),
    // D3 and older NetworkX look for `links`, and newer NetworkX for `edges`.
    links,
    edges: links,
  });
  return [{ data, warnings }];
}
