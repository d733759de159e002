import type { Design, Position } from '../../model/design.ts';
import { mapFeatures, type Properties } from './map-features.ts';
import { markup, XML_DECLARATION, type Markup } from './markup.ts';
import type { Content } from './writer.ts';

const LINE_WIDTH = 3;

/** A folder of nodes and one of links, which are coloured by their load and lie on the ground. */
export function writeKml(design: Design): Content[] {
  const { sites, links, warnings } = mapFeatures(design);
  const styles = [...new Set(links.map(({ colour }) => kmlColour(colour)))].map(
    (colour) =>
      markup`<Style id="line-${colour}"><LineStyle><color>${colour}</color><width>${LINE_WIDTH}</width></LineStyle></Style>\n`,
  );
  const nodeMarks = sites.map(({ properties, position }) =>
    placemark({ kind: 'node', ...properties }, position && markup`<Point>${coordinates([position])}</Point>`),
  );
  const linkMarks = links.map(({ properties, lines, colour }) =>
    placemark(
      { kind: 'link', ...properties },
      lineGeometry(lines),
      markup`<styleUrl>#line-${kmlColour(colour)}</styleUrl>`,
    ),
  );
  const document = markup`${XML_DECLARATION}<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>${design.name}</name>
${styles}<Folder><name>Nodes</name>
${nodeMarks}</Folder>
<Folder><name>Links</name>
${linkMarks}</Folder>
</Document></kml>
`;
  return [{ data: document.text, warnings }];
}

function placemark({ name, ...properties }: Properties, geometry: Markup | undefined, style?: Markup): Markup {
  const data = Object.entries(properties).map(([field, value]) =>
    value === undefined ? undefined : markup`<Data name="${field}"><value>${value}</value></Data>`,
  );
  return markup`<Placemark><name>${name}</name>${style}<ExtendedData>${data}</ExtendedData>${geometry}</Placemark>\n`;
}

function lineGeometry(lines: Position[][]): Markup {
  const strings = lines.map((line) => markup`<LineString><tessellate>1</tessellate>${coordinates(line)}</LineString>`);
  return lines.length > 1 ? markup`<MultiGeometry>${strings}</MultiGeometry>` : markup`${strings}`;
}

function coordinates(positions: Position[]): Markup {
  return markup`<coordinates>${positions.join(' ')}</coordinates>`;
}

/** KML orders a colour as opacity, blue, green, red. */
function kmlColour(hex: string): string {
  return `ff${hex.slice(5, 7)}${hex.slice(3, 5)}${hex.slice(1, 3)}`;
}
