/** From an idle link to a full one, in even steps. A good plan fills many links, so the hues change most near the top. */
export const LOAD_RAMP = ['#93a5cc', '#6c9fdc', '#56b0c4', '#7fbf8a', '#e6b43c', '#e2622b'];
export const BOTTLENECK_COLOUR = '#e2622b';
export const LIGHT_MAP = { sea: '#eaeef6', land: '#fafafc', border: '#d3d8e4' };

/** The colour of a link that uses this share of its room, from 0 to 1. */
export function rampColour(load: number): string {
  const position = Math.min(1, load) * (LOAD_RAMP.length - 1);
  const [below, above] = [Math.floor, Math.ceil].map((round) => componentsOf(LOAD_RAMP[round(position)]));
  return `rgb(${below.map((from, at) => Math.round(from + (above[at] - from) * (position % 1))).join()})`;
}

function componentsOf(colour: string): number[] {
  return [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
}
