import { RadioGroup } from 'radix-ui';
import type { ReactNode } from 'react';
import styles from './field.module.css';
import { Field } from './field.tsx';
import type { ChoiceProps } from './select.tsx';

/** A choice among two to four short options, all in sight. */
export function Segmented<Value extends string>(props: ChoiceProps<Value>): ReactNode {
  const { value, options, onChange, disabled, ...labelling } = props;
  return (
    <Field {...labelling}>
      {(control) => (
        <RadioGroup.Root
          className={styles.segmented}
          value={value}
          disabled={disabled}
          onValueChange={(chosen) => onChange(chosen as Value)}
          {...control}
          aria-label={labelling.label}
        >
          {options.map((option) => (
            <RadioGroup.Item key={option.value} value={option.value} disabled={option.disabled}>
              {option.label}
            </RadioGroup.Item>
          ))}
        </RadioGroup.Root>
      )}
    </Field>
  );
}
