import { linkLoad } from '../../model/plan/usage.ts';
import { nodeName } from '../../model/presentation/wording.ts';
import { joinNames } from '../name-list.ts';
import { linkLabel, yesOrBlank, type Subject, type Table } from './table.ts';

export function nodeTable({ design }: Subject): Table {
  return {
    title: 'Nodes',
    headings: ['Id', 'Name', 'Latitude', 'Longitude', 'x', 'y', 'Converter'],
    rows: () =>
      design.nodes.map(({ id, lat, lon, x, y, converter }) => [
        id,
        nodeName(design, id),
        lat,
        lon,
        x,
        y,
        yesOrBlank(converter),
      ]),
  };
}

/** In simplex, a link's use is that of its busier direction. */
export function linkTable(subject: Subject): Table {
  const { design, usage } = subject;
  return {
    title: 'Links',
    headings: ['Link', 'From', 'To', 'Fibres', 'km', 'Used', 'Room for', 'Reserved', 'Risk groups', 'Fibre cost'],
    rows: () =>
      design.links.map((link) => {
        const load = design.plan && linkLoad(design, usage, link);
        return [
          linkLabel(subject, link),
          nodeName(design, link.from),
          nodeName(design, link.to),
          link.fibres,
          link.lengthKm,
          load?.used,
          load?.capacity,
          link.reserved?.join(', '),
          link.riskGroups && joinNames(link.riskGroups),
          link.fibreCost,
        ];
      }),
  };
}

export function demandTable({ design }: Subject): Table {
  return {
    title: 'Demands',
    headings: ['Demand', 'From', 'To', 'Lightpaths', 'Protection'],
    rows: () =>
      design.demands.map(({ id, from, to, count, protection }) => [
        id,
        nodeName(design, from),
        nodeName(design, to),
        count,
        protection,
      ]),
  };
}
