import type { Design } from '../../model/design.ts';
import { attributedGraph, settingText, type Value } from './graph-attributes.ts';
import type { Content } from './writer.ts';

/** GML's ids are whole numbers, so nodes are numbered from 0 in the design's order. */
export function writeGml(design: Design): Content[] {
  const { nodes, edges, settings, multigraph, warnings } = attributedGraph(design);
  const numbers = new Map(nodes.map(({ id }, number) => [id, number]));
  // Circuits name nodes and links by our ids.
  const hasCircuits = settings.some(([name]) => name === 'circuits');
  const uid = (id: string): string => (hasCircuits ? ` uid ${literal(id)}` : '');
  const lines = [
    `name ${literal(design.name)}`,
    'directed 0',
    ...(multigraph ? ['multigraph 1'] : []),
    ...settings.map(([name, value]) => `${name} ${literal(settingText(value))}`),
    ...nodes.map(({ id, attributes }, number) => `node [ id ${number} ${pairs(attributes)}${uid(id)} ]`),
    ...edges.map(
      ({ id, source, target, attributes }) =>
        `edge [ source ${numbers.get(source)} target ${numbers.get(target)} ${pairs(attributes)}${uid(id)} ]`,
    ),
  ];
  return [{ data: `graph [\n  ${lines.join('\n  ')}\n]\n`, warnings }];
}

function pairs(attributes: readonly [string, Value][]): string {
  return attributes.map(([key, value]) => `${key} ${literal(value)}`).join(' ');
}

/** GML is ASCII with no backslash escapes, has no booleans, and wants a point before an exponent. */
function literal(value: Value): string {
  if (typeof value !== 'string') return `${Number(value)}`.replace(/^(-?\d+)e/, '$1.0e');
  return `"${value.replace(/[^ -~]|["&]/gu, (character) => `&#${character.codePointAt(0)};`)}"`;
}
