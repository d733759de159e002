import { MoveHorizontal, ZoomIn, ZoomOut } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { IconButton } from '../../widgets/button.tsx';
import type { WavelengthTable } from '../table.ts';
import { useRoom } from '../use-room.ts';
import { Spectrum, ZOOM_STEP } from './spectrum.tsx';

/** Outlives the view, so that it survives a visit to another tab. */
const useZoom = create<number>(() => 1);

function setZoom(zoom: number): void {
  useZoom.setState(Math.max(1, zoom), true);
}

export function SpectrumZoom(): ReactNode {
  const zoom = useZoom();
  return (
    <>
      <IconButton
        icon={ZoomOut}
        label="Zoom out of the spectrum"
        disabled={zoom <= 1}
        onClick={() => setZoom(zoom / ZOOM_STEP)}
      />
      <IconButton icon={ZoomIn} label="Zoom in on the spectrum" onClick={() => setZoom(zoom * ZOOM_STEP)} />
      <IconButton
        icon={MoveHorizontal}
        label="Show the whole spectrum"
        disabled={zoom <= 1}
        onClick={() => setZoom(1)}
      />
    </>
  );
}

/** What the Wavelengths tab shows on a flexible grid. */
export function SpectrumView({
  table,
  preview,
  compact,
}: {
  table: WavelengthTable;
  preview: boolean;
  compact: boolean;
}): ReactNode {
  const zoom = useZoom();
  const { channels } = table.design;
  const slots = useRoom(table.wavelengths, preview && table.wavelengths !== channels);
  return (
    <Spectrum
      label="Spectrum of each fibre"
      table={table}
      slots={slots}
      zoom={zoom}
      onZoom={setZoom}
      compact={compact}
    />
  );
}
