import type { Design, Link } from '../../model/design.ts';
import { idMaker } from '../../model/ids.ts';
import { placeNodes, type UnplacedNode } from '../../model/layout/layout.ts';
import { checkLimit, LIMITS } from '../../model/limits.ts';
import { counted, listed } from '../../model/presentation/wording.ts';
import { parseNumber, parseOptionalNumber } from '../table/cell-parsers.ts';
import type { RowChange } from '../table/changes.ts';
import type { Column } from '../table/column.ts';
import { mergeChanges, type Revision } from '../table/design-editing.ts';
import { checkEnds, endColumns, NodeLabels } from '../table/ends.ts';
import { RESERVED_COLUMN, RISK_GROUPS_COLUMN } from './constraint-columns.ts';

const FIELDS: Column<Link>[] = [
  {
    name: 'Fibres',
    width: 70,
    numeric: true,
    aliases: ['fibers', 'fibre', 'fiber', 'fibre count', 'fiber count'],
    value: (link) => link.fibres,
    parse: (text) => ({ fibres: parseNumber(text, { min: 0, max: LIMITS.fibres, integer: true }) }),
  },
  {
    name: 'km',
    width: 76,
    numeric: true,
    hint: 'Length in km',
    aliases: ['length', 'length km', 'distance', 'distance km'],
    value: (link) => link.lengthKm,
    parse: (text) => ({ lengthKm: parseOptionalNumber(text, { min: 0, max: 1_000_000 }) }),
  },
  RESERVED_COLUMN,
  RISK_GROUPS_COLUMN,
  {
    name: 'Fibre cost',
    width: 90,
    numeric: true,
    hint: 'What one more fibre costs',
    aliases: ['fiber cost', 'cost'],
    value: (link) => link.fibreCost,
    parse: (text) => ({ fibreCost: parseOptionalNumber(text, { min: 0, max: 1e12 }) }),
  },
];

/** A change holds its ends as they were written, since they may name nodes that do not exist yet. */
export function linkColumns(labels: NodeLabels): Column<Link>[] {
  const asWritten = (text: string): string => {
    const id = labels.find(text);
    return id === undefined ? text : labels.of(id);
  };
  return [...endColumns<Link>(labels, asWritten), ...FIELDS];
}

/** An end that names no node makes one, placed among its neighbours. */
export function reviseLinks(design: Design, changes: RowChange<Link>[]): Revision {
  const labels = new NodeLabels(design.nodes);
  const nextNodeId = idMaker('n', design.nodes);
  const made = new Map<string, UnplacedNode>();
  function nodeCalled(name: string): string {
    const known = labels.find(name);
    if (known !== undefined) return known;
    if (!made.has(name.toLowerCase())) made.set(name.toLowerCase(), { id: nextNodeId(), name });
    return made.get(name.toLowerCase())!.id;
  }

  const resolved = changes.map((change) => {
    const values = { ...change.values };
    for (const end of ['from', 'to'] as const) if (values[end] !== undefined) values[end] = nodeCalled(values[end]);
    return { ...change, values };
  });
  const { items: links, added } = mergeChanges(design.links, resolved, {
    idPrefix: 'l',
    defaults: { fibres: 1 },
    check: (link, place) => checkEnds(link, place, 'link'),
  });
  // Refuse before the layout, which is the slow part.
  checkLimit('nodes', design.nodes.length + made.size);
  checkLimit('links', links.length);
  const nodes = made.size > 0 ? placeNodes([...design.nodes, ...made.values()], links) : design.nodes;
  const names = [...made.values()].map((node) => node.name);
  return {
    edit: (draft) => void Object.assign(draft, { nodes, links }),
    added,
    notice: made.size > 0 ? `Added ${counted(made.size, 'node')}: ${listed(names)}.` : undefined,
  };
}
