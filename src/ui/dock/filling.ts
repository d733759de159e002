import { useDesignStore } from '../../state/design-store.ts';
import { changeDock, useViewStore } from '../../state/view-store.ts';
import { useScreenSize } from '../app/screen-size.ts';

/** Whether the views stand in place of the map and the inspector. A phone has no room for all three. */
export function useFilled(): boolean {
  const phone = useScreenSize() === 'phone';
  return useViewStore(({ dock, filled }) => dock.open && (filled || phone));
}

/** Brings back the map and the inspector, if the views cover them. */
export function uncoverMap(): void {
  if (useScreenSize.getState() === 'phone') changeDock({ open: false });
  else useViewStore.setState({ filled: false });
}

/** A design is first seen as its map, whatever covered the last one. */
export function startUncoveringNewDesigns(): void {
  uncoverMap();
  useDesignStore.subscribe(({ documentId }, before) => documentId !== before.documentId && uncoverMap());
}
