import { Minus, Plus } from 'lucide-react';
import type { KeyboardEvent, ReactNode } from 'react';
import { IconButton } from './button.tsx';
import styles from './field.module.css';
import { Field, type Labelling } from './field.tsx';
import { readNumber, type NumberRange } from './read-number.ts';
import { useDraft } from './use-draft.ts';

interface NumberFieldProps extends Labelling, NumberRange {
  /** Undefined shows the placeholder: no value, or several. */
  value: number | undefined;
  /** Called with a value in range: on Enter, on a step, or when the focus leaves. */
  onChange: (value: number) => void;
  /** Allows the field to be emptied. */
  onClear?: () => void;
  /** Takes over − and +, for a field that stands for several values. */
  onStep?: (change: number) => void;
  step?: number;
  /** Shows − and + buttons. */
  stepper?: boolean;
  unit?: string;
  placeholder?: string;
  disabled?: boolean;
}

export function NumberField(props: NumberFieldProps): ReactNode {
  const { value, onChange, onClear, onStep, min = -Infinity, max = Infinity, step = 1, stepper, disabled } = props;
  const draft = useDraft(value === undefined ? '' : String(value), (text) => {
    if (onClear && text.trim() === '') return void onClear();
    const read = readNumber(text, props);
    return typeof read === 'string' ? read : void onChange(read);
  });

  function stepBy(change: number): void {
    draft.discard();
    const typed = readNumber(draft.input.value, props);
    const from = typeof typed === 'number' ? typed : value;
    if (from === undefined && onStep) return onStep(change);
    // Rounding keeps 0.1 + 0.2 from showing its binary tail.
    const next = Math.min(max, Math.max(min, from === undefined ? 0 : Number((from + change).toPrecision(12))));
    if (next !== value) onChange(next);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return draft.input.onKeyDown(event);
    event.preventDefault();
    stepBy(event.key === 'ArrowUp' ? step : -step);
  }

  const stepButton = (label: string, change: number, end: number): ReactNode => (
    <IconButton
      icon={change < 0 ? Minus : Plus}
      label={label}
      tabIndex={-1}
      disabled={disabled || value === end}
      onClick={() => stepBy(change)}
    />
  );

  return (
    <Field label={props.label} help={props.help} layout={props.layout} error={draft.error}>
      {(control) => (
        <div className={`${styles.control} ${styles.number}`}>
          {stepper && stepButton('Decrease', -step, min)}
          <input
            role="spinbutton"
            inputMode={min < 0 ? 'text' : 'decimal'}
            autoComplete="off"
            aria-valuenow={value}
            aria-valuemin={props.min}
            aria-valuemax={props.max}
            placeholder={props.placeholder}
            disabled={disabled}
            {...control}
            {...draft.input}
            onKeyDown={onKeyDown}
          />
          {props.unit && <span className={styles.unit}>{props.unit}</span>}
          {stepper && stepButton('Increase', step, max)}
        </div>
      )}
    </Field>
  );
}
