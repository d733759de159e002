import { InputError } from '../../model/input-error.ts';
import { readNumber, type NumberRange } from '../widgets/read-number.ts';

export function refuse(text: string, remedy: string): never {
  const shown = text.length > 40 ? `${text.slice(0, 40)}…` : text;
  throw new InputError(`${text === '' ? 'this cannot be empty' : `“${shown}” will not do`}. ${remedy}`);
}

/** Cells come from spreadsheets of any locale, so "60,170" is refused unless the range tells which number it is. */
export function parseNumber(text: string, range: NumberRange): number {
  const withPoint = text.replace(',', '.');
  const [asWritten, asDecimal] = [readNumber(text, range), readNumber(withPoint, range)];
  if (range.integer || typeof asDecimal === 'string') {
    return typeof asWritten === 'string' ? refuse(text, asWritten) : asWritten;
  }
  if (typeof asWritten === 'string' || asWritten === asDecimal) return asDecimal;
  return refuse(text, `Write ${asWritten} or ${withPoint}, whichever you mean.`);
}

export function parseOptionalNumber(text: string, range: NumberRange): number | undefined {
  return text === '' ? undefined : parseNumber(text, range);
}

export function parseYesNo(text: string): boolean {
  if (/^(y|yes|true|1|x|✓)$/i.test(text)) return true;
  if (/^(|n|no|false|0|-)$/i.test(text)) return false;
  return refuse(text, 'Enter yes or no.');
}
