import type { ReactNode } from 'react';
import styles from './field.module.css';
import { Field, type Labelling } from './field.tsx';
import { useDraft } from './use-draft.ts';

interface TextFieldProps extends Labelling {
  value: string;
  /** Called on Enter or when the focus leaves. */
  onChange: (value: string) => void;
  /** Refuses an entry by saying what is wrong with it. */
  validate?: (value: string) => string | undefined;
  placeholder?: string;
  disabled?: boolean;
}

export function TextField(props: TextFieldProps): ReactNode {
  const { value, onChange, validate, placeholder, disabled, ...labelling } = props;
  const draft = useDraft(value, (text) => validate?.(text.trim()) ?? void onChange(text.trim()));
  return (
    <Field {...labelling} error={draft.error}>
      {(control) => (
        <input
          className={styles.control}
          autoComplete="off"
          spellCheck={false}
          placeholder={placeholder}
          disabled={disabled}
          {...control}
          {...draft.input}
        />
      )}
    </Field>
  );
}

export function requireName(name: string): string | undefined {
  return name === '' ? 'Enter a name.' : undefined;
}
