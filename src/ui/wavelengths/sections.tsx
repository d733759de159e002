import { useState, type ReactNode } from 'react';
import { lanesOfLink, overloadedWavelengths, type Lane } from '../../model/plan/conflict-graph.ts';
import { byId, type Design } from '../../model/design.ts';
import {
  channelOf,
  formatTerahertz,
  gridName,
  gridOf,
  isFlexible,
  spectrumHeading,
  spectrumUnit,
} from '../../model/optics/grid.ts';
import { fragmentationOf } from '../../model/plan/fragmentation.ts';
import { routesOf, takesWavelength } from '../../model/plan/plan.ts';
import { counted, formatNumber } from '../../model/presentation/wording.ts';
import { useDesign } from '../../state/design-store.ts';
import { select, useSelection } from '../../state/selection-store.ts';
import { useShown } from '../../state/shown-store.ts';
import { Button } from '../widgets/button.tsx';
import { Facts, Note, Section } from '../widgets/section.tsx';
import { WavelengthChip } from '../widgets/wavelength-chip.tsx';
import { Greyed } from './greyed.tsx';
import styles from './sections.module.css';
import { percent } from './spectrum/bars.ts';
import { useHeld } from './use-held.ts';
import { describeUse, laneName } from './wording.ts';

const PAGE = 100;

interface Entry {
  wavelength: number;
  width?: number;
  text: string;
  aside: string;
  /** The key of the lightpath that a click selects. */
  lightpath?: string;
  overloaded?: boolean;
}

/** The selected link's row of the table, as a list. */
export function LinkWavelengths(): ReactNode {
  const design = useDesign();
  const { value: usage, stale } = useHeld(useShown((state) => state.usage));
  const selected = useSelection((state) => state.links);
  const link = selected.length === 1 ? byId(design.links).get(selected[0]) : undefined;
  if (!link || !usage) return undefined;
  const heading = spectrumHeading(design);
  return lanesOfLink(design, usage, link).map((lane) => {
    const title = design.traffic === 'simplex' ? `${heading} ${laneName(design, lane)}` : heading;
    return (
      <Section key={`${lane.backward} ${link.id}`} title={title}>
        <Greyed stale={stale}>
          {isFlexible(design) && !lane.backward && !stale && (
            <Facts facts={{ Fragmentation: percent(fragmentationOf(design, usage, link)) }} />
          )}
          <EntryList label={title} entries={entriesOfLane(lane)} />
        </Greyed>
      </Section>
    );
  });
}

/** Where the selected wavelength lies in the spectrum, and which lightpaths use it. */
export function SelectedWavelength(): ReactNode {
  const design = useDesign();
  const usage = useShown((state) => state.usage);
  const wavelength = useSelection((state) => state.wavelength);
  if (wavelength === undefined) return undefined;

  const links = new Set<string>();
  const entries = (usage?.lightpaths ?? []).flatMap(({ lightpath, name, key }): Entry[] => {
    const hops = routesOf(lightpath).flatMap((route) => route.filter((hop) => takesWavelength(hop, wavelength)));
    for (const hop of hops) links.add(hop.link);
    return hops.length > 0
      ? [
          {
            wavelength: hops[0].wavelength,
            width: hops[0].width,
            text: name,
            aside: counted(hops.length, 'hop'),
            lightpath: key,
          },
        ]
      : [];
  });
  const lit = `${formatNumber(links.size)} of ${counted(design.links.length, 'link')}`;
  return (
    <>
      <Section>
        <Facts facts={{ ...channelFacts(design, wavelength), 'Used on': lit }} />
      </Section>
      <Section title={counted(entries.length, 'lightpath')}>
        <EntryList key={wavelength} label={`Lightpaths on ${spectrumUnit(design)} ${wavelength}`} entries={entries} />
      </Section>
    </>
  );
}

function channelFacts(design: Design, wavelength: number): Record<string, string> {
  const grid = gridOf(design);
  const channel = channelOf(grid, wavelength);
  if (!channel) return { Channel: `Beyond the ${gridName(grid)} grid` };
  return {
    ...(grid.kind !== 'flex' && { Channel: channel.name }),
    Frequency: `${formatTerahertz(channel)} THz`,
    'In vacuum': `${channel.nanometres.toFixed(2)} nm`,
  };
}

function entriesOfLane(lane: Lane): Entry[] {
  const overloads = overloadedWavelengths(lane);
  const used = lane.uses
    .toSorted((left, right) => left.hop.fibre - right.hop.fibre)
    .map((use): Entry => {
      const { wavelength, width, fibre } = use.hop;
      const overloaded = [...overloads].some((cell) => takesWavelength(use.hop, cell));
      const aside = overloaded ? 'overloaded' : lane.link.fibres > 1 ? `fibre ${fibre}` : '';
      return { wavelength, width, text: describeUse(use), aside, lightpath: use.owner.key, overloaded };
    });
  const reserved = [...new Set(lane.link.reserved)].map((wavelength) => ({ wavelength, text: 'Reserved', aside: '' }));
  return [...used, ...reserved].sort((left, right) => left.wavelength - right.wavelength);
}

function EntryList({ label, entries }: { label: string; entries: Entry[] }): ReactNode {
  const [shown, setShown] = useState(PAGE);
  if (entries.length === 0) return <Note>No lightpath uses it.</Note>;
  return (
    <>
      <ul className={styles.list} aria-label={label}>
        {entries.slice(0, shown).map(({ wavelength, width, text, aside, lightpath, overloaded }, index) => (
          <li key={index}>
            <button
              type="button"
              data-overloaded={overloaded}
              onClick={() => select(lightpath ? { lightpaths: [lightpath] } : { wavelength })}
            >
              <WavelengthChip wavelength={wavelength} width={width} /> <span title={text}>{text}</span>{' '}
              <small>{aside}</small>
            </button>
          </li>
        ))}
      </ul>
      {entries.length > shown && (
        <Button onClick={() => setShown(5 * shown)}>Show more ({formatNumber(entries.length - shown)} left)</Button>
      )}
    </>
  );
}
