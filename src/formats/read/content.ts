import type { Design } from '../../model/design.ts';
import type { FibreMap } from './map/fibre-map.ts';
import type { Part } from './part.ts';
import type { Records } from './records.ts';
import type { Sheet } from './table/sheet.ts';

/** What a file turned out to be. Sheets and maps are left for later, since each may need the others to be understood. */
export type Content =
  | { design: Design; part: Part }
  | { records: Records[] }
  | { sheets: Sheet[]; records?: Records[] }
  | { map: FibreMap };
