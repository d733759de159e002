import { lanesOfLink, overloadedWavelengths, type Lane } from '../../model/plan/conflict-graph.ts';
import type { Design, Link } from '../../model/design.ts';
import { highestWavelength, lastLightpaths } from '../../model/plan/plan.ts';
import type { LinkUse, Usage } from '../../model/plan/usage.ts';

/** One fibre of a link, and in simplex one direction of it. A link without fibres still has a row. */
export interface Row extends Lane {
  index: number;
  fibre: number;
  /** The first row of its link. */
  leading: boolean;
}

export interface Cell {
  /** Lightpaths for which there is no fibre are added to the last one's cell. */
  uses: readonly LinkUse[];
  overloaded: boolean;
  reserved: boolean;
}

interface IndexedLane {
  byPlace: Map<number, LinkUse[]>;
  overloaded: Set<number>;
  reserved: Set<number>;
}

/** Links against wavelengths. Rows and cells are made when asked for, since there may be millions. */
export class WavelengthTable {
  readonly design: Design;
  readonly usage: Usage | undefined;
  readonly wavelengths: number;
  readonly rowCount: number;
  /** Per link, and then the row count. */
  private readonly firstRow: number[] = [0];
  private readonly lanes = new Map<Link, Lane[]>();
  private readonly indexed = new Map<Lane, IndexedLane>();

  constructor(design: Design, usage: Usage | undefined) {
    this.design = design;
    this.usage = usage;
    // Between an edit and its plan the table keeps its width, and so the place it was scrolled to.
    this.wavelengths = Math.max(design.channels ?? 0, usage?.wavelengths ?? highestWavelength(lastLightpaths(design)));
    const lanes = design.traffic === 'simplex' ? 2 : 1;
    for (const link of design.links) this.firstRow.push(this.firstRow.at(-1)! + lanes * rowsOfLane(link));
    this.rowCount = this.firstRow.at(-1)!;
  }

  /** The rows of the link at this index run from `start` up to `end`. */
  rowsOfLink(index: number): { start: number; end: number } {
    return { start: this.firstRow[index], end: this.firstRow[index + 1] };
  }

  rowOfUse(linkIndex: number, { backward, hop }: LinkUse): number {
    const rows = rowsOfLane(this.design.links[linkIndex]);
    const laneStart = backward && this.design.traffic === 'simplex' ? rows : 0;
    return this.firstRow[linkIndex] + laneStart + Math.min(hop.fibre, rows) - 1;
  }

  row(index: number): Row {
    let [low, high] = [0, this.design.links.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.firstRow[middle] <= index) low = middle;
      else high = middle;
    }
    const link = this.design.links[low];
    const within = index - this.firstRow[low];
    const lane = this.lanesOf(link)[Math.floor(within / rowsOfLane(link))];
    return { ...lane, index, fibre: (within % rowsOfLane(link)) + 1, leading: within === 0 };
  }

  cell({ link, backward, fibre }: Row, wavelength: number): Cell {
    const lane = this.lanesOf(link)[Number(backward)];
    const { byPlace, overloaded, reserved } =
      this.indexed.get(lane) ?? this.indexed.set(lane, indexLane(lane)).get(lane)!;
    return {
      uses: byPlace.get(placeOf(link, wavelength, fibre)) ?? [],
      overloaded: overloaded.has(wavelength),
      reserved: reserved.has(wavelength),
    };
  }

  private lanesOf(link: Link): Lane[] {
    if (!this.lanes.has(link)) this.lanes.set(link, lanesOfLink(this.design, this.usage, link));
    return this.lanes.get(link)!;
  }
}

function rowsOfLane(link: Link): number {
  return Math.max(1, link.fibres);
}

function placeOf(link: Link, wavelength: number, fibre: number): number {
  return wavelength * rowsOfLane(link) + Math.min(fibre, rowsOfLane(link));
}

function indexLane(lane: Lane): IndexedLane {
  const byPlace = new Map<number, LinkUse[]>();
  for (const use of lane.uses) {
    const place = placeOf(lane.link, use.hop.wavelength, use.hop.fibre);
    byPlace.set(place, [...(byPlace.get(place) ?? []), use]);
  }
  return { byPlace, overloaded: overloadedWavelengths(lane), reserved: new Set(lane.link.reserved) };
}
