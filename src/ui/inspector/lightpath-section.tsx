import type { ReactNode } from 'react';
import type { Design, Hop } from '../../model/design.ts';
import { routesOf } from '../../model/plan/plan.ts';
import { segmentsOf } from '../../model/plan/segment.ts';
import { routeKm, routeNodes, type NamedLightpath } from '../../model/plan/usage.ts';
import { counted, formatNumber, nodeName } from '../../model/presentation/wording.ts';
import { useDesign } from '../../state/design-store.ts';
import { Facts, Note, Section } from '../widgets/section.tsx';
import { WavelengthChip } from '../widgets/wavelength-chip.tsx';
import styles from './inspector.module.css';
import { PickList } from './pick-list.tsx';
import { useSelectedLightpaths } from './selected.ts';

export function LightpathSection(): ReactNode {
  const lightpaths = useSelectedLightpaths();
  const design = useDesign();
  if (lightpaths.length !== 1) {
    return (
      <Section>
        {lightpaths.length === 0 && <Note>No plan carries this at present.</Note>}
        <LightpathList lightpaths={lightpaths} />
      </Section>
    );
  }
  const [{ lightpath, demand }] = lightpaths;
  return routesOf(lightpath).map((hops, index) => (
    <Section key={index} title={index > 0 ? 'Backup' : undefined}>
      <Facts facts={routeFacts(design, demand.from, hops)} />
    </Section>
  ));
}

function routeFacts(design: Design, from: string, hops: Hop[]): Record<string, ReactNode> {
  const nodes = routeNodes(design, from, hops).map((id) => nodeName(design, id));
  const km = routeKm(design, hops);
  const segments = segmentsOf(hops);
  const conversions = segments.slice(1).map(({ start }) => nodes[start]);
  return {
    Wavelength: (
      <span className={styles.chips}>
        {segments.map(({ start }) => (
          <WavelengthChip key={start} wavelength={hops[start].wavelength} />
        ))}
      </span>
    ),
    'Converted at': conversions.join(', ') || undefined,
    Route: nodes.join(design.traffic === 'simplex' ? ' → ' : ' – '),
    Length: counted(hops.length, 'hop') + (km === undefined ? '' : ` · ${formatNumber(km)} km`),
  };
}

export function LightpathList({ lightpaths }: { lightpaths: NamedLightpath[] }): ReactNode {
  return (
    <PickList label="Lightpaths" items={lightpaths} selectionOf={({ key }) => ({ lightpaths: [key] })}>
      {({ lightpath, name }) => (
        <>
          <WavelengthChip wavelength={lightpath.hops[0].wavelength} /> {name}
        </>
      )}
    </PickList>
  );
}
