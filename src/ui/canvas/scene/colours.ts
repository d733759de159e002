import type { Overlay } from '../../../state/overlay-store.ts';
import type { Theme } from '../../../state/view-store.ts';
import { CLASH_COLOUR } from '../../plot/palette.ts';

/** From an idle link to a full one, in even steps. A good plan fills many links, so the hues change most near the top. */
export const LOAD_RAMP = ['#93a5cc', '#6c9fdc', '#56b0c4', '#7fbf8a', '#e6b43c', '#e2622b'];
/** Loads are rounded to this many colours, so that a live frame repaints only links that changed visibly. */
const LOAD_STEPS = 25;

export const MARK_COLOURS: Record<Overlay['tone'], string> = {
  bottleneck: '#e2622b',
  proposal: '#1f9d57',
  failure: CLASH_COLOUR,
  blocking: CLASH_COLOUR,
};

export const CONSTRAINT_COLOURS = { via: MARK_COLOURS.proposal, avoid: MARK_COLOURS.failure };

/** A link while there is no plan, and one that stands back for a route or a mark. */
export const LINE_COLOURS: Record<Theme, { plain: string; faded: string }> = {
  light: { plain: '#9a9eae', faded: '#d9dbe3' },
  dark: { plain: '#6b6f80', faded: '#30323d' },
};

const LOAD_COLOURS = Array.from({ length: LOAD_STEPS + 1 }, (_, step) => {
  const position = (step / LOAD_STEPS) * (LOAD_RAMP.length - 1);
  const [below, above] = [LOAD_RAMP[Math.floor(position)], LOAD_RAMP[Math.ceil(position)]];
  const channels = [1, 3, 5].map((at) => {
    const [from, to] = [below, above].map((colour) => parseInt(colour.slice(at, at + 2), 16));
    return Math.round(from + (to - from) * (position % 1));
  });
  return `rgb(${channels.join()})`;
});

/** `load` is the share of a link's room that is used. It passes 1 only during a search. */
export function loadColour(load: number): string {
  return load > 1 ? CLASH_COLOUR : LOAD_COLOURS[Math.round(load * LOAD_STEPS)];
}
