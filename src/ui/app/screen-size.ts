import { create } from 'zustand';

export type ScreenSize = 'phone' | 'tablet' | 'desktop';

/** The style sheets' media queries use the same widths. */
function measure(): ScreenSize {
  if (matchMedia('(width < 640px)').matches) return 'phone';
  return matchMedia('(width < 1024px)').matches ? 'tablet' : 'desktop';
}

export const useScreenSize = create<ScreenSize>(() => 'desktop');

export function startFollowingScreenSize(): void {
  useScreenSize.setState(measure(), true);
  addEventListener('resize', () => useScreenSize.setState(measure(), true));
}
