import { InputError } from '../../model/input-error.ts';
import { required } from './graph.ts';
import { trafficUnitIn } from './headings.ts';
import type { Part } from './part.ts';
import type { Ends, NodeRecord, Records } from './records.ts';
import { quoted } from './text.ts';
import { VALUES } from './values.ts';
import { attributesOf, childOf, childrenOf, descendantsOf, type XmlElement } from './xml.ts';

/** Net2Plan's .n2p. The first version has no layers, and knows a node by its position. */
export function readNet2Plan(root: XmlElement, part: Part): Records {
  const everyNode = childrenOf(childOf(root, 'physicalTopology') ?? root, 'node').map(nodeOf);
  const virtual = new Set(
    everyNode.filter(({ name }) => /^ANYCAST(?:ORIGIN|DESTINATION)/.test(name ?? '')).map(({ id }) => id),
  );
  const isReal = ({ from, to }: Ends): boolean => !virtual.has(from) && !virtual.has(to);
  const layer = chooseLayer(childrenOf(root, 'layer'), part) ?? root;
  const groupsOfLink = riskGroups(root);

  const links = descendantsOf(layer, 'link').map((link) => {
    const own = attributesOf(link);
    const ends = endsOf(link, own, 'originNodeId', 'destinationNodeId');
    const length = VALUES.size(own.get('lengthInKm') ?? own.get('linkLengthInKm'), ends.place, 'length');
    return { ...ends, length, riskGroups: groupsOfLink.get(own.get('id')) };
  });
  const demands = [...descendantsOf(layer, 'demand'), ...descendantsOf(layer, 'demandEntry')].map((demand) => {
    const own = attributesOf(demand);
    const ends = endsOf(demand, own, 'ingressNodeId', 'egressNodeId');
    const traffic = own.get('offeredTraffic') ?? own.get('offeredTrafficInErlangs');
    return { ...ends, amount: VALUES.size(traffic, ends.place, 'traffic') ?? 0 };
  });

  return {
    part,
    format: 'net2plan',
    name: attributesOf(root).get('name'),
    nodes: everyNode.filter(({ id }) => !virtual.has(id)),
    links: links.filter(isReal),
    demands: demands.filter(isReal),
    positional: true,
    lengthUnit: 'km',
    trafficUnit: trafficUnitIn(attributesOf(layer).get('demandTrafficUnitsName') ?? ''),
  };
}

function nodeOf(node: XmlElement, index: number): NodeRecord {
  const own = attributesOf(node);
  const place = `Line ${node.line}`;
  const [x, y] = ['xCoord', 'yCoord'].map((name) => VALUES.number(own.get(name), place, name) ?? 0);
  return { place, id: own.get('id') ?? String(index), name: own.get('name'), point: [x, y] };
}

function endsOf(element: XmlElement, own: Map<string, string>, from: string, to: string): Ends {
  const place = `Line ${element.line}`;
  return { place, from: required(own.get(from), place, from), to: required(own.get(to), place, to) };
}

function chooseLayer(layers: XmlElement[], part: Part): XmlElement | undefined {
  if (layers.length < 2) return layers[0];
  const names = layers.map((layer, index) => attributesOf(layer).get('name') || `Layer ${index}`);
  const value = part.setting('layer') ?? names.find((name) => /wdm|optic/i.test(name)) ?? names[0];
  part.report({
    setting: 'layer',
    label: 'Layer',
    value,
    choices: names.map((name) => ({ value: name, label: name })),
  });
  if (names.includes(value)) return layers[names.indexOf(value)];
  throw new InputError(`There is no layer ${quoted(value)}. Choose from ${names.join(', ')}.`);
}

function riskGroups(root: XmlElement): Map<string | undefined, string[]> {
  const groupsOfLink = new Map<string | undefined, string[]>();
  for (const [index, group] of childrenOf(root, 'srg').entries()) {
    const own = attributesOf(group);
    const older = childrenOf(group, 'link').map((link) => attributesOf(link).get('linkId'));
    for (const link of own.get('links')?.match(/\d+/g) ?? older) {
      if (!groupsOfLink.has(link)) groupsOfLink.set(link, []);
      if (link !== undefined) groupsOfLink.get(link)!.push(own.get('name') || `SRG ${index + 1}`);
    }
  }
  return groupsOfLink;
}
