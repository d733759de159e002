import { FileCode, FileSpreadsheet, FileText, Image, MapIcon, Save, Table } from 'lucide-react';
import type { ExportFormat } from '../../formats/write.ts';
import type { Action, Feature } from '../app/feature.ts';

type Item = [label: string, format: ExportFormat, icon: Action['icon'], as?: 'png'];

const GROUPS: Record<string, Item[]> = {
  'Export the plan': [
    ['Workbook (xlsx)', 'xlsx', FileSpreadsheet],
    ['Report (HTML)', 'html', FileText],
    ['Lightpath schedule (CSV)', 'csv', Table],
    ['Per-link table (CSV)', 'per-link-csv', Table],
    ['Cross-connects (CSV)', 'cross-connect-csv', Table],
    ['Design without its plan', 'design-no-plan', Save],
  ],
  'Export a picture': [
    ['Network (SVG)', 'svg', Image],
    ['Network (PNG)', 'svg', Image, 'png'],
    ['Conflict graph (SVG)', 'conflict-svg', Image],
    ['Conflict graph (PNG)', 'conflict-svg', Image, 'png'],
  ],
  'Export for other programs': [
    ['Network (GraphML)', 'graphml', FileCode],
    ['Network (GML)', 'gml', FileCode],
    ['Network (node-link JSON)', 'node-link', FileCode],
    ['Map (GeoJSON)', 'geojson', MapIcon],
    ['Map (KML)', 'kml', MapIcon],
    ['Conflict graph (DIMACS)', 'dimacs', FileCode],
    ['GNPy network and services (zip)', 'gnpy', FileCode],
  ],
};

// An export that needs a plan stays enabled without one: choosing it says what is missing.
const exports = Object.entries(GROUPS).flatMap(([group, items]) =>
  items.map(([label, format, icon, as]): Action => ({
    id: `export-${format}${as ? `-${as}` : ''}`,
    label,
    icon,
    menu: 'Export',
    group,
    run: async () => (await import('./export-design.ts')).exportDesign(format, as),
  })),
);

const save: Action = {
  id: 'save',
  label: 'Save to a file',
  icon: Save,
  shortcuts: ['Mod+S'],
  menu: 'File',
  group: 'File',
  run: async () => (await import('./export-design.ts')).exportDesign('design'),
};

export default { actions: [save, ...exports] } satisfies Feature;
