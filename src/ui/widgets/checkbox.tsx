import { useId, type ReactNode } from 'react';
import styles from './field.module.css';

interface CheckboxProps {
  label: string;
  help?: string;
  checked: boolean;
  onChange: (checked: boolean) => void;
  disabled?: boolean;
}

export function Checkbox({ label, help, checked, onChange, disabled }: CheckboxProps): ReactNode {
  const helpId = useId();
  return (
    <div>
      <label className={styles.checkbox}>
        <input
          type="checkbox"
          checked={checked}
          disabled={disabled}
          aria-describedby={help && helpId}
          onChange={(event) => onChange(event.target.checked)}
        />
        {label}
      </label>
      {help && (
        <p id={helpId} className={styles.note}>
          {help}
        </p>
      )}
    </div>
  );
}
