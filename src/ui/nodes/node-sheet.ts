import type { Design, Link, NetworkNode } from '../../model/design.ts';
import { rounded } from '../../model/geography/geography.ts';
import { placeNodes } from '../../model/layout/layout.ts';
import { checkLimit } from '../../model/limits.ts';
import { parseNumber, parseOptionalNumber, parseYesNo, refuse } from '../table/cell-parsers.ts';
import { at, type RowChange } from '../table/changes.ts';
import type { Column } from '../table/column.ts';
import { mergeChanges, type Revision } from '../table/design-editing.ts';
import { NodeLabels } from '../table/ends.ts';

const POSITION = { min: -10_000_000, max: 10_000_000 };

export const REGENERATOR_COLUMN: Column<NetworkNode> = {
  name: 'Regenerator',
  width: 104,
  hint: 'A lightpath may be regenerated here. Space switches it.',
  value: (node) => (node.regenerator ? 'yes' : 'no'),
  choices: ['no', 'yes'],
  parse: (text) => ({ regenerator: parseYesNo(text) || undefined }),
};

export function nodeColumns(links: readonly Link[]): Column<NetworkNode>[] {
  const degrees = new Map<string, number>();
  for (const { from, to } of links) for (const end of [from, to]) degrees.set(end, (degrees.get(end) ?? 0) + 1);
  return [
    {
      name: 'Name',
      width: 170,
      value: (node) => node.name,
      required: true,
      aliases: ['node', 'site', 'city', 'label'],
      parse: (text) => ({
        name: text || refuse(text, 'Enter a name. To delete the row, select it by its number first.'),
      }),
    },
    positionColumn('x'),
    positionColumn('y'),
    coordinateColumn('Latitude', 'lat', 90),
    { ...coordinateColumn('Longitude', 'lon', 180), aliases: ['lon', 'long', 'lng'] },
    {
      name: 'Converter',
      width: 90,
      hint: 'A lightpath may change its wavelength here. Space switches it.',
      value: (node) => (node.converter ? 'yes' : 'no'),
      choices: ['no', 'yes'],
      parse: (text) => ({ converter: parseYesNo(text) || undefined }),
    },
    { name: 'Degree', width: 76, numeric: true, hint: 'Links at the node', value: (node) => degrees.get(node.id) ?? 0 },
  ];
}

function positionColumn(axis: 'x' | 'y'): Column<NetworkNode> {
  return {
    name: axis.toUpperCase(),
    width: 76,
    numeric: true,
    hint: 'Position in the drawing',
    value: (node) => rounded(node[axis], 2),
    parse: (text) => ({ [axis]: parseNumber(text, POSITION) }),
  };
}

function coordinateColumn(name: string, field: 'lat' | 'lon', most: number): Column<NetworkNode> {
  return {
    name,
    width: 96,
    numeric: true,
    hint: 'In degrees. Once every node has both, the network stands on a map.',
    aliases: [field],
    value: (node) => node[field],
    parse: (text) => ({ [field]: parseOptionalNumber(text, { min: -most, max: most }) }),
  };
}

/** A new row with the name of a node fills in that node, so a list of sites can follow a list of links. */
export function reviseNodes(design: Design, changes: RowChange<NetworkNode>[]): Revision {
  const labels = new NodeLabels(design.nodes);
  const matched = changes.map((change) => {
    const id = change.row ? undefined : at(`${change.place}, Name`, () => labels.find(change.values.name!));
    const row = id === undefined ? undefined : design.nodes.find((node) => node.id === id);
    return row ? { ...change, row, values: { ...change.values, name: row.name } } : change;
  });
  const { items, added } = mergeChanges(design.nodes, matched, { idPrefix: 'n' });
  checkLimit('nodes', items.length);
  const nodes = placeNodes(items, design.links);
  const named = matched.flatMap(({ row }, index) => (row && !changes[index].row ? row.id : []));
  return { edit: (draft) => void (draft.nodes = nodes), added: [...added, ...named] };
}
