import { InputError } from '../model/input-error.ts';

export type ParameterValue = number | string | boolean;
export type Parameters = Record<string, ParameterValue>;

export type ParameterSpec = { name: string; /** A name that is easier to type. */ alias?: string; help: string } & (
  | { kind: 'integer' | 'number'; default: number; min: number; max: number }
  | { kind: 'choice'; default: string; choices: readonly string[] }
  | { kind: 'flag'; default: boolean }
);

const FLAG_WORDS = new Map([
  ...['1', 'true', 'on', 'yes'].map((word) => [word, true] as const),
  ...['0', 'false', 'off', 'no'].map((word) => [word, false] as const),
]);

/** Fills in defaults and reads text as typed after `--set`. Anything unknown or out of range is refused by name. */
export function resolveParameters(method: string, specs: readonly ParameterSpec[], given: Parameters = {}): Parameters {
  const unknown = Object.keys(given).find((name) => !specs.some((spec) => spec.name === name || spec.alias === name));
  if (unknown !== undefined) {
    const known =
      specs.length > 0 ? `Its parameters are ${specs.map((spec) => spec.name).join(', ')}.` : 'It has none.';
    throw new InputError(`Method ${method} has no parameter "${unknown}". ${known}`);
  }
  return Object.fromEntries(
    specs.map((spec) => [
      spec.name,
      readParameter(spec, given[spec.name] ?? given[spec.alias ?? spec.name] ?? spec.default),
    ]),
  );
}

export function readParameter(spec: ParameterSpec, given: ParameterValue): ParameterValue {
  const text = String(given).trim();
  const refusal = (wanted: string): InputError => new InputError(`${spec.name} must be ${wanted}, not "${text}".`);
  if (spec.kind === 'flag') {
    const flag = FLAG_WORDS.get(text.toLowerCase());
    if (flag === undefined) throw refusal('1 or 0');
    return flag;
  }
  if (spec.kind === 'choice') {
    if (!spec.choices.includes(text)) throw refusal(`one of ${spec.choices.join(', ')}`);
    return text;
  }
  const value = text === '' ? NaN : Number(text);
  if (value >= spec.min && value <= spec.max && (spec.kind === 'number' || Number.isInteger(value))) return value;
  throw refusal(`a ${spec.kind === 'integer' ? 'whole number' : 'number'} from ${spec.min} to ${spec.max}`);
}
