import type { Design } from '../../model/design.ts';
import { ATTRIBUTE_TYPES, attributedGraph, settingText, type Value } from './graph-attributes.ts';
import { markup, XML_DECLARATION, type Markup } from './markup.ts';
import type { Content } from './writer.ts';

export function writeGraphml(design: Design): Content[] {
  const { nodes, edges, settings, warnings } = attributedGraph(design);
  const keys = Object.entries(ATTRIBUTE_TYPES).flatMap(([owner, types]) =>
    Object.entries(types).map(
      ([name, type]) => markup`  <key id="${name}" for="${owner}" attr.name="${name}" attr.type="${type}"/>\n`,
    ),
  );
  const settingKeys = settings.map(
    ([name]) => markup`  <key id="${name}" for="graph" attr.name="${name}" attr.type="string"/>\n`,
  );
  const settingLines = settings.map(([name, value]) => markup`    ${data([[name, settingText(value)]])}\n`);
  const nodeLines = nodes.map(({ id, attributes }) => markup`    <node id="${id}">${data(attributes)}</node>\n`);
  const edgeLines = edges.map(
    ({ id, source, target, attributes }) =>
      markup`    <edge id="${id}" source="${source}" target="${target}">${data(attributes)}</edge>\n`,
  );
  const document = markup`${XML_DECLARATION}<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="title" for="graph" attr.name="name" attr.type="string"/>
${settingKeys}${keys}  <graph edgedefault="undirected">
    <data key="title">${design.name}</data>
${settingLines}${nodeLines}${edgeLines}  </graph>
</graphml>
`;
  return [{ data: document.text, warnings }];
}

function data(attributes: readonly [string, Value][]): Markup[] {
  return attributes.map(([key, value]) => markup`<data key="${key}">${value}</data>`);
}
