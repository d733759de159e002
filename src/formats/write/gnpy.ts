import type { Design, Grid, Hop } from '../../model/design.ts';
import { ANCHOR_MHZ, channelOf, gridOf, gridShortfall, isOnItuGrid, STEP_MHZ } from '../../model/optics/grid.ts';
import { InputError } from '../../model/input-error.ts';
import { routesOf } from '../../model/plan/plan.ts';
import { segmentsOf } from '../../model/plan/segment.ts';
import { routeNodes } from '../../model/plan/usage.ts';
import { counted } from '../../model/presentation/wording.ts';
import { GnpyNetwork } from './gnpy-network.ts';
import { jsonWithItemLines } from './json-lines.ts';
import { planWarnings } from './summary.ts';
import { subjectOf, type Subject } from './table.ts';
import type { Content, PlannedDesign } from './writer.ts';

type DenseGrid = Extract<Grid, { kind: 'dwdm' }>;

/** The 100 Gbit/s transceiver of GNPy's example equipment, and the spectrum that its amplifiers let a channel use. */
const EQUIPMENT = {
  transceiver: { trx_type: 'Voyager', trx_mode: 'mode 1' },
  bitsPerSecond: 100e9,
  leastSpacingMHz: 37_500,
  lowestMHz: 191_325_000,
  highestMHz: 196_075_000,
};
const MOST_HOPS = 500_000;

/** What GNPy is asked for: one segment of a lightpath. */
interface PathRequest {
  id: string;
  nodes: string[];
  hops: Hop[];
}

/** The network, and a request for each route that pins its fibres and its channel. */
export function writeGnpy(given: PlannedDesign): Content[] {
  const subject = subjectOf(given);
  const grid = denseGridOf(given);
  const network = new GnpyNetwork(subject.design);
  const requests = pathRequestsOf(subject);
  const written = requests.map((request) => writeRequest(given, grid, network, request));
  const { elements, connections } = network;
  return [
    { data: jsonWithItemLines({ network_name: given.name, elements, connections }), warnings: network.warnings },
    {
      data: jsonWithItemLines({ 'path-request': written }),
      warnings: [...planWarnings(given), ...serviceWarnings(subject, grid, requests)],
    },
  ];
}

function denseGridOf(design: Design): DenseGrid {
  const grid = gridOf(design);
  if (grid.kind !== 'dwdm' || !isOnItuGrid(grid)) {
    throw new InputError(
      'GNPy takes only DWDM channels that lie on steps of 6.25 GHz from 193.1 THz and are a multiple of 12.5 GHz ' +
        'wide. Choose such a grid, as 96 × 50 GHz is.',
    );
  }
  const shortfall = gridShortfall(design);
  if (shortfall) throw new InputError(`GNPy needs a frequency for every lightpath. ${shortfall}`);
  return grid;
}

/** GNPy has no converters, so a route that changes wavelength becomes several requests, as if regenerated. */
function pathRequestsOf({ design, usage }: Subject): PathRequest[] {
  const hopCount = [...usage.byLink.values()].reduce((sum, uses) => sum + uses.length, 0);
  if (hopCount > MOST_HOPS) {
    throw new InputError(
      `The plan has ${counted(hopCount, 'hop')}, and a GNPy export holds up to ${counted(MOST_HOPS, 'hop')}. ` +
        'Export a design with only the demands that you want to check.',
    );
  }
  return usage.lightpaths.flatMap(({ index, demand, lightpath }) =>
    routesOf(lightpath).flatMap((hops) => {
      const nodes = routeNodes(design, demand.from, hops);
      const segments = segmentsOf(hops);
      return segments.map(({ start, end }, part) => {
        const id = `${index + 1}${hops === lightpath.backup ? '-backup' : ''}${segments.length > 1 ? `-part${part + 1}` : ''}`;
        return { id, nodes: nodes.slice(start, end + 1), hops: hops.slice(start, end) };
      });
    }),
  );
}

function writeRequest(
  { traffic }: Design,
  grid: DenseGrid,
  network: GnpyNetwork,
  { id, nodes, hops }: PathRequest,
): object {
  const [source, destination] = [nodes[0], nodes.at(-1)!].map((node) => network.transceiverAt(node));
  const { megahertz } = channelOf(grid, hops[0].wavelength)!;
  const amplifiers = hops.flatMap((hop, at) => network.amplifiersOf(hop, nodes[at]));
  return {
    'request-id': id,
    source,
    destination,
    'src-tp-id': source,
    'dst-tp-id': destination,
    bidirectional: traffic === 'duplex',
    'path-constraints': {
      'te-bandwidth': {
        technology: 'flexi-grid',
        ...EQUIPMENT.transceiver,
        'effective-freq-slot': [{ N: (megahertz - ANCHOR_MHZ) / STEP_MHZ, M: grid.spacingMHz / (2 * STEP_MHZ) }],
        spacing: grid.spacingMHz * 1e6,
        path_bandwidth: EQUIPMENT.bitsPerSecond,
      },
    },
    'explicit-route-objects': {
      'route-object-include-exclude': amplifiers.map((uid, index) => ({
        index,
        'explicit-route-usage': 'route-include-ero',
        'num-unnum-hop': { 'node-id': uid, 'link-tp-id': 'not used', 'hop-type': 'STRICT' },
      })),
    },
  };
}

function serviceWarnings({ design }: Subject, grid: DenseGrid, requests: readonly PathRequest[]): string[] {
  const outOfBand = requests.filter(({ hops }) => {
    const { megahertz } = channelOf(grid, hops[0].wavelength)!;
    return (
      megahertz - grid.spacingMHz / 2 < EQUIPMENT.lowestMHz || megahertz + grid.spacingMHz / 2 > EQUIPMENT.highestMHz
    );
  }).length;
  const opposed = countOpposed(requests);
  return [
    grid.spacingMHz < EQUIPMENT.leastSpacingMHz &&
      "GNPy's example transceiver needs channels of 37.5 GHz or more. Name a narrower one of your own in the requests.",
    outOfBand > 0 &&
      `GNPy's example equipment covers 191.325 to 196.075 THz, so it will block ${counted(outOfBand, 'request')} ` +
        'outside that band, with any that take the same route. Give it your own equipment file.',
    opposed > 0 &&
      'GNPy reserves a channel in both directions, and this simplex plan uses some channels once each way. ' +
        `Expect NO_SPECTRUM for ${counted(opposed, 'request')} or more.`,
    requests.some(({ id }) => id.includes('-part')) &&
      'GNPy has no wavelength converters, so a converted lightpath is a request for each stretch, as if regenerated.',
    design.links.some(({ reserved }) => reserved?.length) &&
      'GNPy is not told of reserved wavelengths. The requests avoid them.',
  ].filter((warning) => warning !== false);
}

/** The requests that find a channel already taken, which in a valid plan can only be by one running the other way. */
function countOpposed(requests: readonly PathRequest[]): number {
  const taken = new Set<string>();
  return requests.filter(({ hops }) => {
    const cells = hops.map(({ link, fibre, wavelength }) => `${fibre} ${wavelength} ${link}`);
    if (cells.some((cell) => taken.has(cell))) return true;
    for (const cell of cells) taken.add(cell);
    return false;
  }).length;
}
