import type { ReactNode } from 'react';
import styles from './section.module.css';

interface SectionProps {
  title?: string;
  /** Small controls at the far end of the title. */
  actions?: ReactNode;
  children: ReactNode;
}

/** A block of the inspector. */
export function Section({ title, actions, children }: SectionProps): ReactNode {
  return (
    <section className={styles.section}>
      {title && (
        <div className={styles.heading}>
          <h3>{title}</h3>
          {actions}
        </div>
      )}
      {children}
    </section>
  );
}

/** Read-only values, lined up with the fields around them. Those that are undefined are left out. */
export function Facts({ facts }: { facts: Record<string, ReactNode> }): ReactNode {
  const known = Object.entries(facts).filter(([, value]) => value !== undefined);
  return (
    <dl className={styles.facts}>
      {known.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

/** A quiet sentence, or with a tone, one that stands out. */
export function Note({ tone, children }: { tone?: 'warning' | 'error'; children: ReactNode }): ReactNode {
  return (
    <p className={styles.note} data-tone={tone}>
      {children}
    </p>
  );
}
