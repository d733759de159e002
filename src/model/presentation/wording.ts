import { byId, type Demand, type Design, type Link } from '../design.ts';

const NUMBER_FORMAT = new Intl.NumberFormat('en-GB', { maximumFractionDigits: 1 });

export function formatNumber(value: number): string {
  return NUMBER_FORMAT.format(value);
}

/** "1 fibre", "1,200 fibres". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatNumber(count)} ${count === 1 ? singular : plural}`;
}

/** "a, b and c", or "a, b, c and 4 more" past `most`. */
export function listed(items: readonly string[], most = 4): string {
  const parts = items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return parts.length < 2 ? parts.join('') : `${parts.slice(0, -1).join(', ')} and ${parts.at(-1)}`;
}

export function nodeName(design: Pick<Design, 'nodes'>, id: string): string {
  return byId(design.nodes).get(id)?.name || id;
}

export function linkName(design: Pick<Design, 'nodes'>, link: Pick<Link, 'from' | 'to'>): string {
  return `${nodeName(design, link.from)} – ${nodeName(design, link.to)}`;
}

/** The user's name for the circuit, or else its ends. */
export function demandName(
  design: Pick<Design, 'nodes' | 'traffic'>,
  demand: Pick<Demand, 'from' | 'to' | 'name'>,
): string {
  return demand.name || endsName(design, demand);
}

/** "Espoo ↔ Kotka". */
export function endsName(design: Pick<Design, 'nodes' | 'traffic'>, demand: Pick<Demand, 'from' | 'to'>): string {
  return `${nodeName(design, demand.from)} ${design.traffic === 'simplex' ? '→' : '↔'} ${nodeName(design, demand.to)}`;
}

/** "1,204 km". */
export function formatKm(km: number): string {
  return `${formatNumber(km < 10 ? km : Math.round(km))} km`;
}

/** "21.0 dB". */
export function formatDecibels(decibels: number): string {
  return `${decibels.toFixed(1)} dB`;
}

/** "200 Gb/s"; undefined unless the demand has a rate of its own. */
export function rateName({ gbps }: Pick<Demand, 'gbps'>): string | undefined {
  return gbps === undefined ? undefined : `${gbps} Gb/s`;
}
