import { useId, type ReactNode } from 'react';
import styles from './field.module.css';

export interface Labelling {
  label: string;
  /** One line under the control. */
  help?: string;
  /** `row` lines up in forms and the inspector, `inline` suits a toolbar, and `bare` shows the control alone. */
  layout?: 'row' | 'inline' | 'bare';
}

/** The attributes that tie a control to its label, help and error. */
interface ControlAttributes {
  id: string;
  'aria-label': string | undefined;
  'aria-describedby': string | undefined;
  'aria-invalid': boolean | undefined;
}

interface FieldProps extends Labelling {
  error?: string;
  children: (control: ControlAttributes) => ReactNode;
}

/** A label, a control and a line of help, which gives way to an error. */
export function Field({ label, help, layout = 'row', error, children }: FieldProps): ReactNode {
  const id = useId();
  const note = error ?? help;
  return (
    <div className={styles.field} data-layout={layout}>
      {layout !== 'bare' && <label htmlFor={id}>{label}</label>}
      {children({
        id,
        'aria-label': layout === 'bare' ? label : undefined,
        'aria-describedby': note && `${id}-note`,
        'aria-invalid': error ? true : undefined,
      })}
      {note && (
        <p id={`${id}-note`} className={styles.note} role={error && 'alert'}>
          {note}
        </p>
      )}
    </div>
  );
}
