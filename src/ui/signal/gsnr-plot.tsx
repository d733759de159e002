import type { ReactNode } from 'react';
import type { Design, Hop } from '../../model/design.ts';
import { gsnrAlong, requiredGsnrDb } from '../../model/optics/signal.ts';
import { routeNodes } from '../../model/plan/usage.ts';
import { formatDecibels, formatNumber, nodeName } from '../../model/presentation/wording.ts';
import styles from './signal.module.css';

const SIZE = { width: 256, height: 200 };
const AREA = { left: 22, right: 250, top: 18, bottom: 182 };
const TICK_DB = 5;
const LINE_HEIGHT = 13;
const MOST_LETTERS = 22;
/** The least room between two regenerators that both get their name. */
const NAME_WIDTH = 52;

interface Limit {
  name: string;
  db: number;
  used: boolean;
}

/** GSNR at each node of a route whose links all have a length, above the least that each mode needs. */
export function GsnrPlot({ design, from, hops }: { design: Design; from: string; hops: Hop[] }): ReactNode {
  const points = gsnrAlong(design, hops)!;
  const names = routeNodes(design, from, hops).map((id) => nodeName(design, id));
  const limits = limitsOf(design, hops);
  const levels = [...points.map(({ gsnrDb }) => gsnrDb), ...limits.map(({ db }) => db)];
  const lowest = Math.min(...levels) - 1;
  const highest = Math.max(...levels);
  const totalKm = points.at(-1)!.km;
  const xOf = (km: number): number => AREA.left + ((AREA.right - AREA.left) * km) / (totalKm || 1);
  const yOf = (db: number): number => AREA.bottom - ((AREA.bottom - AREA.top) * (db - lowest)) / (highest - lowest);
  const tickDb = TICK_DB * Math.ceil((highest - lowest) / (8 * TICK_DB));
  const firstTick = tickDb * Math.ceil(lowest / tickDb);
  const tickCount = Math.floor((highest - firstTick) / tickDb) + 1;
  const ticks = Array.from({ length: tickCount }, (_, step) => firstTick + step * tickDb);

  const startsSegment = (index: number): boolean => points[index].segment !== points[index - 1]?.segment;
  const path = points
    .map(({ km, gsnrDb }, index) => `${startsSegment(index) ? 'M' : 'L'}${xOf(km)} ${yOf(gsnrDb)}`)
    .join('');
  const regenerators = points.filter((_, index) => index > 0 && startsSegment(index));
  const namedRegenerators = spacedOut(regenerators, ({ km }) => xOf(km), NAME_WIDTH);
  const namedLimits = spacedOut(limits, ({ db }) => yOf(db), LINE_HEIGHT);
  const arrivals = points.filter((_, index) => !startsSegment(index));
  const summary = arrivals.map((point) => `${formatDecibels(point.gsnrDb)} at ${names[point.hops]}`).join(', ');

  return (
    <svg
      className={styles.plot}
      viewBox={`0 0 ${SIZE.width} ${SIZE.height}`}
      role="img"
      aria-label={`GSNR along the route: ${summary}`}
    >
      <text x={AREA.left - 5} y={10} textAnchor="end">
        dB
      </text>
      {ticks.map((db) => (
        <g key={db}>
          <path className={styles.grid} d={`M${AREA.left} ${yOf(db)}H${AREA.right}`} />
          <text x={AREA.left - 5} y={yOf(db) + 3} textAnchor="end">
            {db}
          </text>
        </g>
      ))}
      {regenerators.map((point) => (
        <g key={point.segment} className={styles.regenerator}>
          <path d={`M${xOf(point.km)} ${AREA.top}V${AREA.bottom}`} />
          {namedRegenerators.has(point) && (
            <text x={xOf(point.km)} y={10} textAnchor="middle">
              {shortened(names[point.hops])}
            </text>
          )}
        </g>
      ))}
      {limits.map((limit) => (
        <g key={limit.name} className={styles.limit} data-used={limit.used}>
          <title>{`${limit.name} needs ${formatDecibels(limit.db)}`}</title>
          <path d={`M${AREA.left} ${yOf(limit.db)}H${AREA.right}`} />
          {namedLimits.has(limit) && (
            <text x={AREA.left + 3} y={yOf(limit.db) - 2.5}>
              {shortened(limit.name)}
            </text>
          )}
        </g>
      ))}
      <path className={styles.signal} d={path} />
      {points.map((point, index) => (
        <rect
          key={index}
          className={styles.point}
          x={xOf(point.km) - 3}
          y={yOf(point.gsnrDb) - 3}
          width={6}
          height={6}
          rx={regenerators.includes(point) ? 0 : 3}
        >
          <title>{`${names[point.hops]}, ${formatNumber(point.km)} km: ${formatDecibels(point.gsnrDb)}`}</title>
        </rect>
      ))}
      <text x={AREA.left} y={SIZE.height - 4}>
        {shortened(names[0])}
      </text>
      <text
        x={AREA.right}
        y={SIZE.height - 4}
        textAnchor="end"
      >{`${shortened(names.at(-1)!)}, ${formatNumber(Math.round(totalKm))} km`}</text>
    </svg>
  );
}

/** The modes in use come first, so that they are the ones named where limits lie close together. */
function limitsOf(design: Design, hops: readonly Hop[]): Limit[] {
  const limits = (design.modes ?? []).flatMap((mode) => {
    const db = requiredGsnrDb(design, mode);
    return db === undefined ? [] : { name: mode.name, db, used: hops.some((hop) => hop.mode === mode.name) };
  });
  return limits.sort((one, other) => Number(other.used) - Number(one.used));
}

/** The items that lie at least `gap` from every earlier one that was kept. */
function spacedOut<Item>(items: readonly Item[], placeOf: (item: Item) => number, gap: number): Set<Item> {
  const kept: Item[] = [];
  for (const item of items) if (kept.every((other) => Math.abs(placeOf(other) - placeOf(item)) >= gap)) kept.push(item);
  return new Set(kept);
}

function shortened(name: string): string {
  return name.length > MOST_LETTERS ? `${name.slice(0, MOST_LETTERS - 1)}…` : name;
}
