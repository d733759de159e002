import { readFiles } from '../formats/read.ts';
import { nodeName } from '../model/presentation/wording.ts';

export const fileOf = (content, name = 'file') => ({
  name,
  bytes:
    content instanceof Uint8Array
      ? content
      : new TextEncoder().encode(typeof content === 'string' ? content : JSON.stringify(content)),
});

/** Reads one file, given as text, bytes or JSON. */
export const read = (content, options?) => readFiles([fileOf(content)], options);

/** The warnings and the doubts, as one text. */
export const remarksOf = ({ warnings, guesses }) =>
  [...warnings, ...guesses.flatMap(({ doubt }) => doubt ?? [])].join('\n');

/** Links as `A-B*2:120`, with the fibres if more than one and the length if known. */
export const linksOf = ({ design }) =>
  design.links
    .map(({ from, to, fibres, lengthKm }) =>
      [`${nodeName(design, from)}-${nodeName(design, to)}`, fibres !== 1 && `*${fibres}`, lengthKm && `:${lengthKm}`]
        .filter(Boolean)
        .join(''),
    )
    .join(' ');

/** Demands as `A-B*3`. */
export const demandsOf = ({ design }) =>
  design.demands.map(({ from, to, count }) => `${nodeName(design, from)}-${nodeName(design, to)}*${count}`).join(' ');
