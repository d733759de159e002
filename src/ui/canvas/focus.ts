export const SURFACE_ID = 'network-canvas';

export function focusCanvas(): void {
  document.getElementById(SURFACE_ID)?.focus({ preventScroll: true });
}

/** The canvas has the focus, or nothing has. Elsewhere, arrows and Space belong to whatever may scroll. */
export function canvasHasKeys(): boolean {
  return document.activeElement === document.body || document.activeElement?.id === SURFACE_ID;
}
