export interface NumberRange {
  min?: number;
  max?: number;
  integer?: boolean;
}

/**
 * The number that was typed, with a decimal point or comma, or a sentence saying what to type instead.
 * "12,500" is twelve and a half in much of the world, so it is refused unless the range tells which number it is.
 */
export function readNumber(text: string, range: NumberRange): number | string {
  const withPoint = text.trim().replace(',', '.');
  const [asWritten, asDecimal] = [readSpelling(text, range), readSpelling(withPoint, range)];
  if (range.integer || typeof asDecimal === 'string') return asWritten;
  if (typeof asWritten === 'string' || asWritten === asDecimal) return asDecimal;
  return `Write ${asWritten} or ${withPoint}, whichever you mean.`;
}

function readSpelling(text: string, range: NumberRange): number | string {
  const { min = -Infinity, max = Infinity, integer } = range;
  const plain = text.replace(/\s/g, '').replace('−', '-');
  // The page writes thousands with commas, so it must read them back.
  const grouped = /^-?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(plain);
  const value = plain === '' ? NaN : Number(plain.replaceAll(',', grouped ? '' : '.'));
  const fits = value >= min && value <= max && (integer ? Number.isSafeInteger(value) : Number.isFinite(value));
  return fits ? value : `Enter a ${integer ? 'whole ' : ''}number${describeRange(min, max)}.`;
}

function describeRange(min: number, max: number): string {
  const [least, most] = [min, max].map((end) => end.toLocaleString('en-GB', { maximumFractionDigits: 12 }));
  if (min > -Infinity) return max < Infinity ? ` from ${least} to ${most}` : `, ${least} or more`;
  return max < Infinity ? `, ${most} or less` : '';
}
