import { useMemo, useState, type ReactNode } from 'react';
import { crossConnectsAt, firstPort, type CrossConnect, type Port } from '../../model/plan/cross-connect.ts';
import { byId, type Design } from '../../model/design.ts';
import { parallelLinks, withDistinctNames } from '../../model/presentation/distinct-names.ts';
import { channelOf, formatSpectrum, formatTerahertz, gridOf, isFlexible } from '../../model/optics/grid.ts';
import type { Usage } from '../../model/plan/usage.ts';
import { formatNumber, nodeName, rateName } from '../../model/presentation/wording.ts';
import { useDesign } from '../../state/design-store.ts';
import { select, useSelection } from '../../state/selection-store.ts';
import { useShown } from '../../state/shown-store.ts';
import { Button } from '../widgets/button.tsx';
import { Note, Section } from '../widgets/section.tsx';
import { Select } from '../widgets/select.tsx';
import { WavelengthChip } from '../widgets/wavelength-chip.tsx';
import styles from './cross-connect.module.css';

const FIRST_ROWS = 12;
const MORE_ROWS = 100;
const ACTION_NAMES = {
  add: 'Add',
  drop: 'Drop',
  'add/drop': 'Add/drop',
  'pass-through': 'Through',
  convert: 'Convert',
  regenerate: 'Regenerate',
};

type Filter = CrossConnect['action'] | 'all';

/** What the selected node does with each channel. */
export default function CrossConnectSection(): ReactNode {
  const nodes = useSelection((selection) => selection.nodes);
  const { usage, preview } = useShown();
  if (nodes.length !== 1 || !usage) return null;
  return (
    <Section title="Cross-connects">
      {preview ? (
        <Note>Listed when the search has ended and its plan is verified.</Note>
      ) : (
        <CrossConnectList key={nodes[0]} node={nodes[0]} usage={usage} />
      )}
    </Section>
  );
}

function CrossConnectList({ node, usage }: { node: string; usage: Usage }): ReactNode {
  const design = useDesign();
  const [wanted, setWanted] = useState<Filter>('all');
  const [most, setMost] = useState(FIRST_ROWS);
  const all = useMemo(() => crossConnectsAt(design, usage, node), [design, usage, node]);
  const describePort = useMemo(() => portDescriber(design), [design]);
  if (all.length === 0) return <Note>No lightpath starts, ends or passes here.</Note>;

  const actions = [...new Set(all.map(({ action }) => action))].sort();
  const matching = (filter: Filter): CrossConnect[] =>
    all.filter(({ action }) => filter === 'all' || action === filter);
  const filter = actions.find((action) => action === wanted) ?? 'all';
  const options = (['all', ...actions] as const).map((value) => ({
    value,
    label: `${value === 'all' ? 'All' : ACTION_NAMES[value]} (${formatNumber(matching(value).length)})`,
  }));
  const entries = matching(filter);
  return (
    <>
      {actions.length > 1 && <Select<Filter> label="Show" value={filter} options={options} onChange={setWanted} />}
      <ul className={styles.list} aria-label="Cross-connects">
        {entries.slice(0, most).map((entry) => (
          <Row key={`${entry.owner.key} ${entry.onBackup}`} design={design} entry={entry} describePort={describePort} />
        ))}
      </ul>
      {entries.length > most && (
        <Button onClick={() => setMost(most + MORE_ROWS)}>
          Show {Math.min(MORE_ROWS, entries.length - most)} more
        </Button>
      )}
    </>
  );
}

/** Names a port by its neighbour, and by its link and fibre where there is a choice. */
function portDescriber(design: Design): (port: Port) => string {
  const named = withDistinctNames(design);
  const parallel = parallelLinks(design);
  return ({ neighbour, link, fibre }) => {
    const details = [parallel.has(link) && link, byId(design.links).get(link)!.fibres > 1 && `fibre ${fibre}`];
    const choice = details.filter(Boolean).join(', ');
    return nodeName(named, neighbour) + (choice && ` (${choice})`);
  };
}

interface RowProps {
  design: Design;
  entry: CrossConnect;
  describePort: (port: Port) => string;
}

function Row({ design, entry, describePort }: RowProps): ReactNode {
  const { action, owner, onBackup, incoming, outgoing } = entry;
  const ports = action === 'add/drop' ? [undefined, outgoing] : [incoming, outgoing];
  const way = ports
    .map((port) => (port ? describePort(port) : 'here'))
    .join(design.traffic === 'simplex' ? ' → ' : ' ↔ ');
  const first = firstPort(entry);
  const changes = outgoing && (outgoing.wavelength !== first.wavelength || outgoing.width !== first.width);
  const channels = changes ? [first, outgoing] : [first];
  const circuit = [owner.demand.name && owner.name, rateName(owner.demand)].filter(Boolean).join(' · ');
  const marks = [onBackup && 'backup', owner.lightpath.locked && 'locked'].filter(Boolean);
  return (
    <li>
      <button
        type="button"
        className={styles.row}
        title={owner.name}
        onClick={() => select({ lightpaths: [owner.key] })}
      >
        <span className={styles.chips}>
          {channels.map(({ wavelength, width }, index) => (
            <WavelengthChip key={index} wavelength={wavelength} width={width} />
          ))}
        </span>
        <span className={styles.text}>
          <span>
            <b>{ACTION_NAMES[action]}</b> {way}
          </span>
          {circuit && <span>{circuit}</span>}
          <small>{[channels.map((port) => describeChannel(design, port)).join(' to '), ...marks].join(' · ')}</small>
        </span>
      </button>
    </li>
  );
}

function describeChannel(design: Design, { wavelength, width = 1 }: Port): string {
  const channel = channelOf(gridOf(design), wavelength, width);
  if (channel && isFlexible(design)) return `${formatSpectrum(width)} at ${formatTerahertz(channel)} THz`;
  return channel ? `${channel.name}, ${formatTerahertz(channel)} THz, ${channel.nanometres.toFixed(2)} nm` : 'off grid';
}
