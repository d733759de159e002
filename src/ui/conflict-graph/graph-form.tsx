import { useCallback, useMemo, useRef, useState, type ReactNode } from 'react';
import type { Design } from '../../model/design.ts';
import type { Point } from '../../model/geography/geography.ts';
import { isFlexible } from '../../model/optics/grid.ts';
import { wavelengthName } from '../../model/presentation/wavelength-name.ts';
import { counted } from '../../model/presentation/wording.ts';
import { useRunStore } from '../../state/run-store.ts';
import type { Selection } from '../../state/selection-store.ts';
import { useShown } from '../../state/shown-store.ts';
import type { Painter } from '../plot/painting.tsx';
import { usePalette } from '../plot/palette.ts';
import { useSize } from '../plot/use-size.ts';
import { highlightOf, useHighlight } from '../wavelengths/highlight.ts';
import { pick } from '../wavelengths/places.ts';
import { useRoom } from '../wavelengths/use-room.ts';
import { describeWavelength } from '../wavelengths/wording.ts';
import { arrange, circleAt, type Arrangement } from './arrangement.ts';
import { fromScreen, type Camera } from './camera.ts';
import { chooseFocus } from './focus.ts';
import { Glide } from './glide.ts';
import { type Grouped } from './groups.ts';
import { paintGraph } from './paint-graph.ts';
import { Stage } from './stage.tsx';
import { useCamera } from './use-camera.ts';

export interface FormProps {
  design: Design;
  grouped: Grouped;
}

/** A vertex, or else a wavelength's disc. */
interface Target {
  vertex?: number;
  group?: number;
}

export function GraphForm({ design, grouped }: FormProps): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const size = useSize(host);
  const palette = usePalette();
  const selected = useHighlight();
  const room = useRoom(
    grouped.groups.length,
    useShown((state) => state.preview),
  );
  const arrangement = useMemo(() => arrange(grouped, size, room), [grouped, size, room]);
  // A new size needs new seats, which is no change of wavelength to be followed.
  const [gliding, setGliding] = useState({ size, glide: new Glide() });
  if (gliding.size !== size) setGliding({ size, glide: new Glide() });

  const control = useCamera(host, size, 4 + Math.sqrt(grouped.order.length) / 2, (point, shift, seenBy) =>
    pick(selectionOf(grouped, targetAt(arrangement, seenBy, point)), shift),
  );
  const { camera, pointer } = control;
  const { vertex, group } = pointer ? targetAt(arrangement, camera, pointer) : {};
  const focus = useMemo(() => {
    const pointing = vertex !== undefined || group !== undefined;
    return chooseFocus(
      design,
      grouped.graph,
      pointing ? highlightOf(selectionOf(grouped, { vertex, group })) : selected,
    );
  }, [design, grouped, selected, vertex, group]);

  const paint = useCallback<Painter>(
    (context, milliseconds) => {
      const { points, moving } = matchMedia('(prefers-reduced-motion: reduce)').matches
        ? { points: arrangement.seats, moving: false }
        : gliding.glide.step(arrangement.seats, milliseconds, useRunStore.getState().status === 'running');
      paintGraph(context, { grouped, arrangement, focus, camera, size, palette }, points);
      return moving;
    },
    [gliding, grouped, arrangement, focus, camera, size, palette],
  );

  return (
    <Stage
      ref={host}
      label="Conflict graph"
      size={size}
      paint={paint}
      grouped={grouped}
      control={control}
      locate={(index) => arrangement.seats[index]}
      tip={describeTarget(design, grouped, { vertex, group })}
      sentence={focus.sentence}
    />
  );
}

function targetAt({ seats, discs }: Arrangement, camera: Camera, pointer: Point): Target {
  const point = fromScreen(camera, pointer);
  const vertex = circleAt(seats, point, 3 / camera.scale);
  if (vertex !== undefined) return { vertex };
  // Only the number at its centre stands for a disc, so that a click beside the vertices clears the selection.
  return { group: circleAt(discs, point, -0.55 * (discs[0]?.radius ?? 0)) };
}

function selectionOf({ graph, groups }: Grouped, { vertex, group }: Target): Partial<Selection> {
  if (vertex !== undefined) return { lightpaths: [graph.vertices[vertex].key] };
  return group === undefined ? {} : { wavelength: groups[group].wavelength };
}

function describeTarget(design: Design, { graph, groups }: Grouped, { vertex, group }: Target): string | undefined {
  if (group !== undefined) {
    const { wavelength, start, end } = groups[group];
    return `${describeWavelength(design, wavelength)}\n${counted(end - start, 'lightpath')}${isFlexible(design) ? ' with this first slot' : ''}`;
  }
  if (vertex === undefined) return undefined;
  const named = graph.vertices[vertex];
  const clash = graph.clashes.has(vertex) ? ' · in an overloaded cell' : '';
  return `${named.name}\n${wavelengthName(design, named.lightpath.hops[0])} · ${counted(named.lightpath.hops.length, 'hop')}${clash}`;
}
